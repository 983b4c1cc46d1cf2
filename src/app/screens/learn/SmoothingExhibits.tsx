import type { Smoothing } from '../../../copulas/implied/fit.ts';
import { textsOf } from '../../../market/remarks.ts';
import { percentText } from '../../../market/units.ts';
import { EXHIBIT_9 } from '../../../studies/hullWhite.ts';
import type { SmoothingCase } from '../../../studies/smoothingCase.ts';
import { figureColumn, percentColumn, type Column } from '../../../tables/columns.ts';
import { Chart } from '../../charts/Chart.tsx';
import { nthColour } from '../../../charts/palette.ts';
import type { ChartSpec } from '../../../charts/spec.ts';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { together, useJobs } from '../../jobs/useJob.ts';

export const SCENARIO_COUNTS = [20, 29, 30, 31, 50, 100];
const DRAWN_COUNTS = [20, 30, 50, 100];
const TOP_HAZARD = 0.025;
const TITLES: Record<Smoothing, string> = { corners: "the paper's smoothing", direct: 'direct smoothing' };
const WAYS = ['corners', 'direct'] as const;
const CASES = SCENARIO_COUNTS.flatMap((scenarios) => WAYS.map((smoothing) => ({ smoothing, scenarios })));

const densityChart = (cases: SmoothingCase[]): ChartSpec => ({
  x: { title: 'Hazard rate', unit: '%', range: [0, TOP_HAZARD] },
  y: { title: 'Density', includesZero: true },
  series: cases
    .filter(({ scenarios }) => DRAWN_COUNTS.includes(scenarios))
    .map(({ scenarios, hazards, densities }) => ({
      name: `${scenarios} scenarios`,
      x: hazards,
      y: densities,
      colour: nthColour(DRAWN_COUNTS.indexOf(scenarios)),
    })),
});

const largestMiss = ({ quantiles }: SmoothingCase): number =>
  Math.max(...quantiles.map((quantile, i) => Math.abs(quantile / EXHIBIT_9[i].quantile - 1)));

function quantileColumns(cases: SmoothingCase[]): Column<number>[] {
  return [
    figureColumn('Scenarios', 0, (scenarios) => scenarios),
    ...WAYS.flatMap((way) => {
      const name = way === 'corners' ? 'Corners' : 'Direct';
      const column = (header: string, valueOf: (found: SmoothingCase) => number, digits?: number) =>
        percentColumn<number>(
          `${name}, ${header}`,
          (count) => {
            const found = cases.find(({ smoothing, scenarios }) => smoothing === way && scenarios === count);
            return found && valueOf(found);
          },
          digits,
        );
      return [
        ...EXHIBIT_9.map(({ tenor }, i) => column(tenor, ({ quantiles }) => quantiles[i])),
        column('worst miss', largestMiss, 1),
      ];
    }),
  ];
}

export function SmoothingExhibits() {
  const outcomes = useJobs('smoothingCase', CASES);
  const published = EXHIBIT_9.map(({ tenor, quantile }) => `${percentText(quantile, 2)} at ${tenor}`).join(', ');
  return (
    <Results of={together(outcomes)}>
      {(cases) => (
        <>
          <Notes
            notes={[
              ...outcomes.flatMap(({ error }) => error ?? []),
              ...textsOf(cases.flatMap(({ remarks }) => remarks)),
            ]}
            isWarning
          />
          {WAYS.map((way) => (
            <Chart
              key={way}
              title={`Exhibit 3: more scenarios, with ${TITLES[way]}`}
              height={260}
              spec={densityChart(cases.filter(({ smoothing }) => smoothing === way))}
              caption="Every line reprices the iTraxx 5Y quotes. The tail is cut off, as in the paper."
            />
          ))}
          <TablePanel
            title="Exhibit 9: the 90% quantile of the default rate"
            isWide
            rows={SCENARIO_COUNTS}
            columns={quantileColumns(cases)}
            caption={`The paper has ${published}. A miss is relative to those. A quantile is one of the scenarios' own default rates, so it jumps with their number.`}
          />
        </>
      )}
    </Results>
  );
}
