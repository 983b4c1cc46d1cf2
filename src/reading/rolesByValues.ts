// A column under a header that is not known may still be plain from its values.
import { assumption, type Remark } from '../market/remarks.ts';
import { dateReadings, isCouponDate } from './cells/dates.ts';
import { OTHER_DATE, type Role, wordsOf } from './cells/headers.ts';
import type { Nature } from './cells/natures.ts';
import { roughValue } from './cells/numbers.ts';
import type { Sheet } from './sheet.ts';

/** A wider table is a panel or a matrix, whose columns are names. */
const MOST_COLUMNS = 120;

const ROLES: Partial<Record<Nature, Role>> = {
  tenor: 'tenor',
  index: 'index',
  currency: 'currency',
  tier: 'tier',
  rateType: 'type',
  sector: 'sector',
  rating: 'rating',
};

/** They begin near 1 and fall at every step, as no price does. */
const areDiscountFactors = (values: number[]): boolean =>
  values.length > 3 && values[0] > 0.9 && values.every((value, i) => value > 0 && value < (values[i - 1] ?? 1.01));

function roleOfValues(sheet: Sheet, column: number): Role | undefined {
  const nature = sheet.natureOf(column);
  const cells = sheet.sample(column);
  if (nature === 'number')
    return sheet.columns.length <= 3 && areDiscountFactors(cells.map(roughValue)) ? 'discount_factor' : undefined;
  if (cells.some((text) => /^defaulted$/i.test(text))) return 'defaulted';
  if (nature === 'tenor' && !cells.some((text) => /y/i.test(text))) return undefined;
  if (nature !== 'date') return ROLES[nature];
  // A row's own date stands at least in the first row.
  if (!sheet.stated(0, column) || (sheet.frame.isTurned && cells.length < 2)) return undefined;
  if (OTHER_DATE.test(wordsOf(sheet.headers[column]))) return undefined;
  if (cells.every((text) => Object.values(dateReadings(text) ?? {}).some(isCouponDate))) return 'maturity';
  // A date that differs from name to name says something of each name, and is not the date of the data.
  const isOfNames = sheet.roles.includes('name') && cells.some((text) => text !== cells[0]);
  return isOfNames ? undefined : 'date';
}

/** Only a role that no header claims, and that one column alone fits. */
export function rolesByValues(sheet: Sheet): Map<number, Role> {
  if (sheet.columns.length > MOST_COLUMNS) return new Map();
  const found = sheet.columns
    .filter((column) => !sheet.roles[column] && sheet.headers[column] !== '')
    .flatMap((column) => {
      const role = roleOfValues(sheet, column);
      return role && !sheet.roles.includes(role) ? [[column, role] as const] : [];
    });
  return new Map(found.filter(([, role]) => found.filter(([, other]) => other === role).length === 1));
}

export const readByValues = (header: string, role: string): Remark =>
  assumption('role-by-values', `"${header}" is read as the ${role.replace('_', ' ')}, from its values.`);

export const valueRemarks = (sheet: Sheet): Remark[] =>
  [...sheet.knownByValues]
    .filter(([column, role]) => sheet.used.get(column) === role)
    .map(([column, role]) => readByValues(sheet.headers[column], role));
