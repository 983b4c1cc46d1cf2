import { smallDesk, smallSetOn, tradeOf } from '../deals.ts';

const sets = [smallSetOn(1)];

export default [{ workspace: smallDesk(sets, sets[0], { trades: [tradeOf('T1')] }) }];
