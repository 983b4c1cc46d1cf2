import { BESPOKE, smallDesk, smallSetOn, tradeOf } from '../deals.ts';

const sets = [1, 2, 5].map((day) => smallSetOn(day));
const trades = [tradeOf('T1'), tradeOf('T2', { pool: BESPOKE.name, notional: 2e6 })];

export default [
  {
    workspace: smallDesk(sets, sets[1], { trades }),
  },
];
