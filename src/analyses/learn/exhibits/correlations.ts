import { setLabel, trancheLabel } from '../../../market/quotes.ts';
import { EXHIBIT_5 } from '../../../studies/hullWhite.ts';
import type { Column } from '../../../tables/columns.ts';
import { table } from '../../core/parts.ts';
import { defineLesson } from '../lesson.ts';
import { beside } from './beside.ts';

const CAPTION =
  'As in the paper, recovery falls as defaults rise, so less correlation explains the same quotes. The lessons fix recovery at 40% and show more. So does Skew, which also uses market conventions unless you change its settings.';

export const correlationExhibits = defineLesson({
  options: {},
  run(_, work) {
    const solved = EXHIBIT_5.flatMap((published) => {
      const skew = work.result('paperSkew', published.set);
      return skew ? { ...published, tranches: skew.tranches } : [];
    });
    return solved.length === EXHIBIT_5.length ? solved : undefined;
  },
  parts: {
    'exhibit-5': (solved) =>
      solved.map(({ set, compound, base, tranches }) => {
        const columns: Column<number>[] = [
          { header: 'Tranche', value: (i) => trancheLabel(tranches[i]) },
          ...beside<number>(
            'Compound',
            '%',
            (i) => compound[i],
            (i) => tranches[i].compound[0],
          ),
          ...beside<number>(
            'Base',
            '%',
            (i) => base[i],
            (i) => tranches[i].base,
          ),
        ];
        const extras = { key: set.index, asOf: setLabel(set), caption: CAPTION };
        return table(`Exhibit 5: implied correlations of ${set.index}`, columns, [...tranches.keys()], extras);
      }),
  },
});
