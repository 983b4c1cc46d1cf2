import { trancheColour } from '../../../charts/palette.ts';
import { DEFAULT_RECOVERY, INDEX_NAMES } from '../../../market/assumptions.ts';
import { trancheLabel } from '../../../market/quotes.ts';
import { counted, percentText } from '../../../market/units.ts';
import { ITRAXX } from '../../../studies/hullWhite.ts';
import { poolLossAfter, shareLost } from '../../../studies/lessons.ts';
import { chart, headline } from '../../core/parts.ts';
import { defineLesson, sliderOption } from '../lesson.ts';

export const MOST_DEFAULTS = 50;

export const tranches = defineLesson({
  options: {
    defaults: sliderOption({ label: 'Defaults', help: 'tranches: the names that have defaulted', default: 3 }, [
      0,
      MOST_DEFAULTS,
      1,
    ]),
    recovery: sliderOption(
      { label: 'Recovery', help: 'tranches: of each default', unit: '%', default: DEFAULT_RECOVERY },
      [0, 0.8, 0.05],
    ),
  },
  asOf: ({ defaults, recovery }) =>
    `${INDEX_NAMES} equal names, after ${counted(defaults, 'default')} at ${percentText(recovery, 0)} recovery`,
  run: ({ defaults, recovery }) => poolLossAfter(defaults, recovery),
  parts: {
    'tranches-headline': (loss, { defaults }) =>
      headline(`After ${counted(defaults, 'default')}, the pool has lost ${percentText(loss)}.`),

    'tranches-lost': (loss) =>
      chart(
        'What each tranche has lost',
        {
          x: { title: 'Tranche', type: 'category' },
          y: { title: 'Share lost', unit: '%', range: [0, 1.02] },
          series: [
            {
              name: 'Lost',
              style: 'bars',
              colour: 'red',
              colours: ITRAXX.tranches.map(trancheColour),
              x: ITRAXX.tranches.map(trancheLabel),
              y: ITRAXX.tranches.map((tranche) => shareLost(tranche, loss)),
            },
          ],
        },
        { height: 290 },
      ),
  },
});
