// A name that is quoted in several contracts.
import { assumption } from '../../market/remarks.ts';
import { someOf } from '../../market/units.ts';
import { groupBy, unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import type { Sheet } from '../sheet.ts';

const SENIOR = /^(snr|sen|sr)/i;

/** Of the rows of a name quoted in several tiers, currencies or clauses: the chosen, else senior and then the commonest. */
export function contractChooser(sheet: Sheet): (rows: number[]) => number[] {
  const criteria = (['tier', 'currency', 'clause'] as const).flatMap((role) => {
    const column = sheet.take(role);
    if (column === undefined) return [];
    const textOf = (row: number) => sheet.text(row, column).toUpperCase();
    const chosen = role === 'clause' ? undefined : sheet.options[role]?.toUpperCase();
    const first = sheet.text(0, column);
    if (!chosen && sheet.frame.rows.every((row) => row[column] === first)) return [];
    const counts = groupBy(sheet.frame.rows.keys(), textOf);
    demand(
      !chosen || counts.has(chosen),
      `${sheet.source} has no ${role} ${chosen}. It has ${someOf([...counts.keys()], 10)}.`,
    );
    const rank = (text: string) =>
      (text === chosen ? 2e9 : 0) + (role === 'tier' && SENIOR.test(text) ? 1e9 : 0) + (counts.get(text)?.length ?? 0);
    return [{ role, textOf, rank }];
  });
  return (all) =>
    criteria.reduce((rows, { role, textOf, rank }) => {
      const [best, ...others] = unique(rows.map(textOf)).sort((a, b) => rank(b) - rank(a));
      if (others.length > 0)
        sheet.remark(
          assumption(
            'preferred-contract',
            `Where a name is quoted under more than one ${role}, ${best} is used before ${others.sort().join(' and ')}.`,
          ),
        );
      return rows.filter((row) => textOf(row) === best);
    }, all);
}
