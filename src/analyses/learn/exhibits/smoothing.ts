import { nthColour } from '../../../charts/palette.ts';
import type { ChartSpec } from '../../../charts/spec.ts';
import type { Smoothing } from '../../../copulas/implied/fit.ts';
import { unsafe } from '../../../market/remarks.ts';
import { percentText } from '../../../market/units.ts';
import { EXHIBIT_9 } from '../../../studies/hullWhite.ts';
import type { SmoothingCase } from '../../../studies/smoothingCase.ts';
import { type Column, figureColumn, percentColumn } from '../../../tables/columns.ts';
import { chart, table } from '../../core/parts.ts';
import { defineLesson } from '../lesson.ts';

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

const PUBLISHED = EXHIBIT_9.map(({ tenor, quantile }) => `${percentText(quantile, 2)} at ${tenor}`).join(', ');

export const smoothingExhibits = defineLesson({
  options: {},
  run(_, work) {
    const outcomes = CASES.map((one) => work.outcome('smoothingCase', one));
    if (outcomes.includes(undefined)) return undefined;
    const cases = outcomes.flatMap((outcome) => outcome?.result ?? []);
    const failures = outcomes.flatMap((outcome) => (outcome?.error ? unsafe('fit-left-out', outcome.error) : []));
    return { cases, remarks: [...failures, ...cases.flatMap(({ remarks }) => remarks)] };
  },
  parts: {
    'exhibit-3': ({ cases, remarks }) =>
      WAYS.map((way) =>
        chart(
          `Exhibit 3: more scenarios, with ${TITLES[way]}`,
          densityChart(cases.filter(({ smoothing }) => smoothing === way)),
          {
            key: way,
            height: 260,
            caption: 'Every line reprices the iTraxx 5Y quotes. The tail is cut off, as in the paper.',
            remarks,
          },
        ),
      ),

    'exhibit-9': ({ cases, remarks }) =>
      table('Exhibit 9: the 90% quantile of the default rate', quantileColumns(cases), SCENARIO_COUNTS, {
        isWide: true,
        caption: `The paper has ${PUBLISHED}. A miss is relative to those. A quantile is one of the scenarios' own default rates, so it jumps with their number.`,
        remarks,
      }),
  },
});
