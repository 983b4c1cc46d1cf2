import { fromBp } from '../../../market/units.ts';
import { EXHIBIT_8 } from '../../../studies/hullWhite.ts';
import { type Column, figureColumn } from '../../../tables/columns.ts';
import { table } from '../../core/parts.ts';
import { defineLesson } from '../lesson.ts';
import { beside } from './beside.ts';

const MEZZANINE = 1;

const METHODS = [
  ['implied', 'Implied copula'],
  ['compound', 'Compound'],
  ['base', 'Base'],
] as const;

export const poolSizeExhibit = defineLesson({
  options: {},
  run: (_, work) => work.result('poolSizesOf', MEZZANINE),
  parts: {
    'exhibit-8'({ sizes }) {
      const columns: Column<number>[] = [
        figureColumn('Names', 0, (i) => sizes[i].names),
        ...METHODS.flatMap(([method, name]) =>
          beside<number>(
            name,
            'bp',
            (i) => fromBp(EXHIBIT_8[method][i]),
            (i) => sizes[i][method],
          ),
        ),
      ];
      return table('Exhibit 8: the 3–6% spread on pools of other sizes', columns, [...sizes.keys()], { isWide: true });
    },
  },
});
