import { assumption } from '../../market/remarks.ts';
import { unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import type { Sheet } from '../sheet.ts';
import type { Dataset } from '../types.ts';
import { decimalColumns, type UnitRule } from '../units.ts';
import type { Layout } from './layout.ts';

const CORRELATIONS: UnitRule = {
  quantity: 'value',
  subject: 'Correlations',
  usual: 'decimal',
  telltale: 'largest',
  believable: { decimal: [0, 10], percent: [10, Infinity] },
};
const ROUNDING = 1e-6;

/** Some programs write no corner cell, so that the names across start one column early. */
const namesAcross = ({ headers }: Sheet): string[] => (headers.at(-1) === '' ? headers.slice(0, -1) : headers.slice(1));

/** Names are often in capitals across and not down. */
const folded = (name: string): string => name.toLowerCase().replace(/[\s._-]+/g, '');

function fits(sheet: Sheet): boolean {
  const across = new Set(namesAcross(sheet).map(folded));
  const isRowOfCorrelations = [...across].some((name) => /^-?0[.,]\d+$/.test(name));
  return (
    across.size > 1 &&
    !isRowOfCorrelations &&
    sheet.frame.rows.filter(([name = '']) => across.has(folded(name))).length > sheet.rowCount / 2
  );
}

function read(sheet: Sheet): Dataset {
  const across = namesAcross(sheet);
  const isExact = sheet.frame.rows.every(([name]) => across.includes(name));
  const spelled = new Map(sheet.frame.rows.map(([name = '']) => [folded(name), name]));
  const names = isExact ? across : across.map((name) => spelled.get(folded(name)) ?? name);
  demand(unique(names).length === names.length, `${sheet.source} names a column twice.`);
  demand(
    names.length === sheet.rowCount,
    `${sheet.source} has ${names.length} names across and ${sheet.rowCount} down. A matrix is square.`,
  );
  const down = sheet.frame.rows.map(([name], row) =>
    names.includes(name) ? name : sheet.refuse(row, 0, 'is not among the names across the top'),
  );
  const rowOf = names.map((name) => down.indexOf(name));
  demand(!rowOf.includes(-1), `${sheet.source} has no row for ${names[rowOf.indexOf(-1)]}.`);
  if (sheet.frame.headerLines.length === 0)
    sheet.remark(assumption('unnamed-matrix', 'The matrix has no names, so they are Name 1 and so on, in its order.'));
  sheet.use(0, 'name');
  const cells = decimalColumns(
    sheet,
    CORRELATIONS,
    names.map((_, i) => sheet.use(i + 1, 'correlation')),
    true,
  );

  const rows = names.map((_, i) =>
    names.map((__, j) => {
      const [value, mirror] = [cells[j][rowOf[i]], cells[i][rowOf[j]]];
      const refuse = (complaint: string) => sheet.refuse(rowOf[i], j + 1, complaint);
      if (i === j) return Math.abs((value ?? 1) - 1) <= ROUNDING ? 1 : refuse('is on the diagonal, which must be 1');
      if (value === undefined) return mirror ?? refuse('has no value on the other side of the diagonal either');
      if (Math.abs(value) > 1) refuse('is not a correlation between -1 and 1');
      return Math.abs(value - (mirror ?? value)) <= ROUNDING
        ? value
        : refuse(`differs from its mirror image, ${mirror}`);
    }),
  );
  return { kind: 'matrix', matrix: { names, rows } };
}

export const matrix: Layout = { kind: 'matrix', fits, read };
