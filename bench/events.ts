import { countsOfCohorts } from '../src/events/counts.ts';
import { barrierEvents, USUAL_BARRIERS } from '../src/events/equity/barriers.ts';
import { estimateEvents } from '../src/events/estimate.ts';
import { simulatedCohorts, simulatedFirms } from '../src/events/simulatedEconomy.ts';
import { type Finding, timeOf, under } from './measure.ts';

export function eventsBench(): Finding[] {
  const data = simulatedFirms({ names: 2000, years: 40 });
  const sweep = () => barrierEvents(data, USUAL_BARRIERS).barriers.map(({ counts }) => estimateEvents(counts));
  return [
    ...[10, 300, 10_000].map((obligors) => {
      const counts = countsOfCohorts(simulatedCohorts({ obligors }));
      const time = timeOf(() => estimateEvents(counts, { estimator: 'binomial' }), 3);
      return under(`Binomial likelihood, 13 groups of ${obligors.toLocaleString('en-US')} over 23 years`, time, 1000);
    }),
    under('9 barriers on 2,000 names and 40 years of monthly prices', timeOf(sweep, 3), 2000),
  ];
}
