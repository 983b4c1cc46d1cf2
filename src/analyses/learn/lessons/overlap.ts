import { z } from 'zod';
import type { ChartSpec, Series } from '../../../charts/spec.ts';
import { trancheLabel } from '../../../market/quotes.ts';
import { bpText, percentText, withCommas } from '../../../market/units.ts';
import { PRESET_PARENTS, PRESETS } from '../../../simulation/presets.ts';
import type { Simulation } from '../../../simulation/simulate.ts';
import { numberOption } from '../../core/options.ts';
import { chart, headline } from '../../core/parts.ts';
import { cdoSquaredCase, simulatedRemark } from '../cdoSquaredCase.ts';
import { defineLesson } from '../lesson.ts';

const OVERLAPS = [0.1, 0.23, 0.46, 0.7, 0.85, 1];
const [LEAST] = OVERLAPS;
const PATHS = 8192;

const lineOf = (share: number, { tranches }: Simulation): Omit<Series, 'colour'> => ({
  name: `${percentText(share, 0)} overlap`,
  x: PRESET_PARENTS.map(trancheLabel),
  y: tranches.map(({ parSpread }) => parSpread),
});

export const overlap = defineLesson({
  options: {
    overlap: numberOption({
      label: 'Overlap',
      help: 'overlap: the share of names that two pools have in common',
      unit: '%',
      schema: z.number().min(LEAST).max(1),
      choices: OVERLAPS.map((share) => [share, percentText(share, 0)]),
      slider: 'choices',
      default: PRESETS.base.overlap,
      isView: true,
    }),
  },
  run(values, work) {
    const [least, chosen] = [LEAST, values.overlap].map((share) =>
      work.result('simulateCdoSquared', cdoSquaredCase({ ...PRESETS.base, overlap: share }, PATHS)),
    );
    return least && chosen && { least, chosen };
  },
  parts: {
    'overlap-headline': ({ chosen: { tranches } }) =>
      headline(
        `The first slice pays about ${bpText(tranches[0].parSpread, 0)}, and the last about ${bpText(tranches[tranches.length - 1].parSpread, 0)}.`,
      ),

    'overlap-spreads'({ least, chosen }, { overlap: share }) {
      const spec: ChartSpec = {
        x: { title: 'Its tranche', type: 'category', mostTicks: 6 },
        y: {
          title: 'Fair spread',
          unit: 'bp',
          type: 'log',
          range: [0.0015, 0.08],
          ticks: [0.002, 0.005, 0.01, 0.02, 0.05],
        },
        series: [
          ...(share > LEAST ? [{ ...lineOf(LEAST, least), colour: 'muted', variant: 1 } as const] : []),
          { ...lineOf(share, chosen), colour: 'blue', style: 'dotted-line' },
        ],
      };
      return chart('Spreads of the CDO-squared', spec, {
        height: 370,
        caption: `Simulated on ${withCommas(chosen.paths)} paths, under the copula implied by iTraxx on 2005-08-30.`,
        remarks: [simulatedRemark(chosen)],
      });
    },
  },
});
