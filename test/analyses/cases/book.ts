import { BESPOKE, smallDesk, smallSetOn, tradeOf } from '../deals.ts';

const DEFAULTED = { factor: 0.992, cumulativeLoss: 0.006 };
const sets = [1, 2, 5].map((day) => ({ ...smallSetOn(day), ...(day > 1 && DEFAULTED) }));
const trades = [tradeOf('T1'), tradeOf('T2', { pool: BESPOKE.name, notional: 2e6 })];

export default [
  {
    workspace: smallDesk(sets, sets[1], { trades }),
  },
];
