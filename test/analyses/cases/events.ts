import { simulatedCohorts, simulatedFirms } from '../../../src/events/simulatedEconomy.ts';
import { curveFile, dateOf, deskWith, setOn } from '../desk.ts';

const GROUPS = ['Auto', 'Energy'];

const all = simulatedFirms({ names: 260, years: 6 });
const firms = all.firms.filter(({ group }) => GROUPS.includes(group));
const series = all.prices.series.filter(({ name }) => firms.some((firm) => firm.name === name));
const cohorts = simulatedCohorts({ years: 6 }).filter(({ group }) => GROUPS.includes(group));

const files = [
  curveFile('curve.csv', 0.03, dateOf(1)),
  { name: 'counts.csv', data: { kind: 'cohorts', cohorts } },
  { name: 'firms.csv', data: { kind: 'firms', firms } },
  { name: 'prices.csv', data: { kind: 'panel', panel: { dates: all.prices.dates, series, measure: 'prices' } } },
];
const set = setOn(1);

export default [
  {
    workspace: deskWith([set], set, { files }),
    parameters: {
      draws: 20,
      barrier: 0.6,
      barriers: [0.6, 0.8],
      horizons: [1, 2],
      contracts: 10,
      paths: 512,
      matrix: 'event',
    },
  },
];
