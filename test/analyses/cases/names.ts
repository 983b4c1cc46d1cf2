import { BESPOKE, smallDesk, smallSetOn, tradeOf } from '../deals.ts';

const sets = [smallSetOn(1)];
const trades = [tradeOf('T1'), tradeOf('T2', { pool: BESPOKE.name, notional: 2e6 })];

export default [{ workspace: smallDesk(sets, sets[0], { trades }) }];
