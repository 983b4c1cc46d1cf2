import { toPercent } from '../../../market/units.ts';
import { extent } from '../../../math/arrays.ts';
import { mean } from '../../../math/statistics.ts';
import { strikeMeans } from '../../../studies/premium/byStrike.ts';
import type { PremiumDay } from '../../../studies/premium/days.ts';
import { signedPoints } from '../../../studies/premium/range.ts';
import { DEALERS_MEMORY, PLANTED_PREMIUM, PLANTED_STRIKE } from '../../../studies/simulatedMarket.ts';
import { STRIKE_COLUMNS } from '../../../tables/premiumResults.ts';
import { Chart } from '../../charts/Chart.tsx';
import { nthColour } from '../../../charts/palette.ts';
import type { Series } from '../../../charts/spec.ts';
import { timeChart } from '../../../charts/timeChart.ts';
import { TablePanel } from '../../components/TablePanel.tsx';

const PREMIUM = { title: 'Premium', unit: '%', includesZero: true };

export function plantedSentence(days: PremiumDay[]): string {
  const found = days.flatMap(({ byStrike }) => byStrike.find(({ detach }) => detach === PLANTED_STRIKE)?.premium ?? []);
  const { low, high } = extent(found);
  const estimate =
    found.length > 0
      ? ` The estimate there is ${signedPoints(mean(found))}, and from ${signedPoints(low)} to ${signedPoints(high)} by day.`
      : '';
  return `This market is simulated. Its true premium is ${signedPoints(PLANTED_PREMIUM)} points at the ${toPercent(PLANTED_STRIKE)}% strike, over the correlation of the last ${DEALERS_MEMORY} days, and its skew adds more above.${estimate} The range and the average above also count single tranches and one correlation fitted to them all, which a skew pulls apart.`;
}

export function ByStrike({ days, isSimulated }: { days: PremiumDay[]; isSimulated: boolean }) {
  const means = strikeMeans(days);
  const lines = means.map(({ detach }, i): Omit<Series, 'x'> => ({
    name: `${toPercent(detach)}%`,
    colour: nthColour(i),
    y: days.map(({ byStrike }) => byStrike.find((strike) => strike.detach === detach)?.premium),
  }));
  if (isSimulated)
    lines.push({
      name: `Planted at ${toPercent(PLANTED_STRIKE)}%`,
      colour: 'ink',
      variant: 1,
      y: days.map(() => PLANTED_PREMIUM),
    });
  return (
    <>
      {days.length > 1 ? (
        <Chart
          title="By strike, through time"
          height={280}
          spec={timeChart(
            days.map(({ date }) => date),
            PREMIUM,
            lines,
          )}
        />
      ) : (
        <Chart
          title="The premium at each strike"
          height={280}
          spec={{
            x: { title: 'Strike', type: 'category' },
            y: PREMIUM,
            series: [
              {
                name: 'Premium',
                x: lines.slice(0, means.length).map(({ name }) => name),
                y: means.map(({ premium }) => premium),
                colour: 'green',
                style: 'bars',
              },
            ],
          }}
        />
      )}
      <TablePanel
        title="By strike"
        columns={STRIKE_COLUMNS}
        rows={means}
        caption="Base correlation on equal names at the index spread, less the physical correlation. Means are over the days on which the strike has one."
      />
    </>
  );
}
