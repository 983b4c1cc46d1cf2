import { BESPOKE, smallDesk, smallSetOn, tradeOf } from '../deals.ts';
import { dateOf } from '../desk.ts';

const sets = [1, 2, 5].map((day) => smallSetOn(day));
const trades = [tradeOf('T1'), tradeOf('T2', { pool: BESPOKE.name, notional: 2e6 })];

export default [
  {
    workspace: smallDesk(sets, sets[1], { trades }),
    parameters: {
      correlations: 0.05,
      defaults: 'N1',
      pastDay: dateOf(5),
      kept: [{ name: 'Two blow out', stress: { widen: [{ name: 'N2', by: 0.1 }], dispersion: 0.2 } }],
    },
  },
];
