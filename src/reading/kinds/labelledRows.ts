// A row among quotes that holds something else, such as "base corr." with a figure under each tranche.
import { isMissing } from '../cells/numbers.ts';
import { namesAnIndex } from '../cells/instruments.ts';
import { isTrancheLabel } from '../cells/tranches.ts';
import { isValue } from '../layout/lines.ts';
import type { Sheet } from '../sheet.ts';

const OTHER_FIGURES =
  /^((base|compound|implied|tranche|daily|1d) )?(corr(el\w*)?s?|bc|deltas?|leverage|hedge ratios?|change|chg|(cs|dv|pv|rpv) ?01|duration|expected loss(es)?|model|fair value)\b/i;

/** Sets such rows aside. One whose label is not known must stand last, with its label where numbers or an index belong. */
export function withoutLabelledRows(sheet: Sheet): Sheet {
  if (sheet.frame.keyColumns.length > 0) return sheet;
  const reasons = new Map<number, string>();
  const keys = [sheet.find('date'), sheet.find('tenor')].filter((column) => column !== undefined);
  for (let row = sheet.rowCount - 1; row > 0; row--) {
    const cells = sheet.frame.rows[row];
    const column = cells.findIndex((cell) => !isMissing(cell));
    const label = cells[column] ?? '';
    if (column < 0 || isValue(label) || isTrancheLabel(label)) continue;
    const isLast = reasons.size === sheet.rowCount - 1 - row;
    const hasNoKeys = keys.length > 0 && keys.every((key) => !cells[key]);
    const isOutOfPlace = () =>
      sheet.holdsNumbers(column) || (sheet.holds(column, namesAnIndex) && !namesAnIndex(label));
    const isKnown = OTHER_FIGURES.test(label) && !OTHER_FIGURES.test(sheet.text(0, column));
    if (!isKnown && !(isLast && hasNoKeys && isOutOfPlace())) continue;
    reasons.set(row, `holding "${label.slice(0, 40)}" and no quotes`);
    if (!isKnown)
      sheet.doubt('rest', `"${label.slice(0, 40)}" in ${sheet.rowName(row)} is not taken for quotes, and is left out.`);
  }
  sheet.setAside(reasons);
  return sheet;
}
