import type { ChartSpec } from '../../../charts/spec.ts';
import { correlationLine } from '../../../charts/timeChart.ts';
import { toggleOption } from '../../core/options.ts';
import { chart } from '../../core/parts.ts';
import { defineLesson, sliderOption } from '../lesson.ts';

export const SHARES = { names: 30 };

export const measuring = defineLesson({
  options: {
    window: sliderOption({ label: 'Window', help: 'measuring: in days', unit: 'days', default: 20 }, [10, 250, 10]),
    deco: toggleOption({ label: 'Show DECO', help: 'measuring: add the DECO path', default: false, isView: true }),
  },
  run({ window }, work) {
    const fitted = work.result('fittedShares', SHARES);
    if (!fitted) return undefined;
    const { truth, ...fits } = fitted;
    const found = work.result('measured', { ...fits, window });
    return found && { ...found, truth };
  },
  parts: {
    'measuring-paths'({ truth, rolling, path }, { deco }) {
      const spec: ChartSpec = {
        x: { title: 'Date', type: 'date' },
        y: { title: 'Correlation', unit: '%', range: [0, 0.75] },
        series: [
          { name: 'The truth', x: truth.dates, y: [...truth.series[0].values], colour: 'ink', variant: 1 },
          correlationLine('Over the window', rolling, 'blue'),
          ...(deco ? [correlationLine('DECO', path, 'orange')] : []),
        ],
      };
      return chart('Correlation of simulated share prices', spec, {
        height: 420,
        asOf: `${SHARES.names} simulated shares, ${truth.dates[0]} to ${truth.dates.at(-1)}`,
      });
    },
  },
});
