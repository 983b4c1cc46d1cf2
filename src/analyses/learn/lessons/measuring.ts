import type { ChartSpec, Series } from '../../../charts/spec.ts';
import { correlationLine } from '../../../charts/timeChart.ts';
import { fixed } from '../../../market/units.ts';
import { sum } from '../../../math/arrays.ts';
import { toggleOption } from '../../core/options.ts';
import { chart, headline } from '../../core/parts.ts';
import { defineLesson, sliderOption } from '../lesson.ts';

export const SHARES = { names: 30 };

/** In points, on average over the days that have an estimate. */
function missText(estimate: Series, truth: Series): string {
  const trueOn = new Map(truth.x.map((date, at) => [date, truth.y[at]]));
  const misses = estimate.x
    .map((date, at) => Math.abs(Number(estimate.y[at] ?? NaN) - Number(trueOn.get(date))))
    .filter(Number.isFinite);
  return `${fixed((100 * sum(misses)) / misses.length, 1)} points`;
}

export const measuring = defineLesson({
  options: {
    window: sliderOption({ label: 'Window', help: 'measuring: in days', unit: 'days', default: 20 }, [10, 250, 10]),
    deco: toggleOption({ label: 'Show DECO', help: 'measuring: add the DECO path', default: false, isView: true }),
  },
  asOf: () => `${SHARES.names} simulated shares`,
  run({ window }, work) {
    const fitted = work.result('fittedShares', SHARES);
    if (!fitted) return undefined;
    const { truth, ...fits } = fitted;
    const found = work.result('measured', { ...fits, window });
    if (!found) return undefined;
    const known: Series = {
      name: 'The truth',
      x: truth.dates,
      y: [...truth.series[0].values],
      colour: 'ink',
      variant: 1,
    };
    return {
      truth: known,
      rolling: correlationLine('Over the window', found.rolling, 'blue'),
      path: correlationLine('DECO', found.path, 'orange'),
    };
  },
  parts: {
    'measuring-headline': ({ truth, rolling, path }, { window, deco }) =>
      headline(
        `On average a ${window}-day window misses the truth by ${missText(rolling, truth)}${deco ? `, and DECO by ${missText(path, truth)}` : ''}.`,
      ),

    'measuring-paths'({ truth, rolling, path }, { deco }) {
      const spec: ChartSpec = {
        x: { title: 'Date', type: 'date' },
        y: { title: 'Correlation', unit: '%', range: [0, 0.75] },
        series: [truth, rolling, ...(deco ? [path] : [])],
      };
      return chart('Correlation of simulated share prices', spec, { height: 380 });
    },
  },
});
