import { smallDesk, smallSetOn, tradeOf } from '../deals.ts';

const sets = [1, 2, 5, 6, 7].map((day) => smallSetOn(day));

export default [{ workspace: smallDesk(sets, sets[4], { trades: [tradeOf('T1')] }), parameters: { confidence: 0.6 } }];
