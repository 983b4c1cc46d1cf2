// Checks that what was read makes sense. Each stops the import with a question.
import type { NamedSeries } from '../../market/records.ts';
import { tenorYears } from '../../market/tenor.ts';
import { percentText, tidy, toBp } from '../../market/units.ts';
import { correlation, mean, paired } from '../../math/statistics.ts';
import { isMissing, roughValue } from '../cells/numbers.ts';
import { parseTrancheLabel } from '../cells/tranches.ts';
import { isStandardTenor } from '../layout/lines.ts';
import { Sheet } from '../sheet.ts';

const LONGEST_TRANCHE_YEARS = 15;

/** A bare number passes for a tenor in years, and so would a price or a count. */
export function checkBareTenor(sheet: Sheet, row: number, column: number | undefined, tenor: string): void {
  const text = sheet.text(row, column);
  const years = tenorYears(tenor);
  const isNamed = column !== undefined && sheet.roles[column] === 'tenor';
  if (
    column === undefined ||
    /\p{L}/u.test(text) ||
    (isStandardTenor(years) && (isNamed || years <= LONGEST_TRANCHE_YEARS))
  )
    return;
  sheet.doubt(
    'tenors',
    `In ${sheet.spot(row, column)}, "${text}" is read as a tenor of ${tidy(years)} years. Is it one?`,
    [{ label: 'Ignore that column', options: { columns: { [sheet.keys[column]]: 'ignore' } } }],
  );
}

const STANDARD_COUPONS = [25, 100, 300, 500, 750, 1000];

export const isStandardCoupon = (coupon: number): boolean => STANDARD_COUPONS.includes(toBp(coupon));

/** Whether a column holds nothing but standard coupons, in basis points. */
export function holdsCoupons(sheet: Sheet, column: number): boolean {
  const { rows } = sheet.frame;
  return (
    rows.every(({ [column]: cell = '' }) => STANDARD_COUPONS.includes(roughValue(cell)) || isMissing(cell)) &&
    rows.some(({ [column]: cell = '' }) => roughValue(cell) >= 100)
  );
}

const HIGHEST_USUAL_RATE = 0.2;

export function checkRates(sheet: Sheet, column: number, rates: (number | undefined)[]): void {
  const answers = sheet.options.kind ? [] : [{ label: 'They are spreads', options: { kind: 'pool' as const } }];
  const high = rates.findIndex((rate = 0) => Math.abs(rate) > HIGHEST_USUAL_RATE);
  const isInBp = sheet.units.some(
    ({ quantity, unit, basis }) => quantity === 'rate' && unit === 'bp' && basis === 'size',
  );
  const isCredit = (text: string) => parseTrancheLabel(text) ?? /cdx|itraxx|\bcds\b|tranche|^index\b/i.exec(text);
  const credit = [...sheet.frame.headers, ...sheet.frame.rows[0]].find(isCredit);
  const evidence = credit
    ? `"${credit}" belongs to credit quotes`
    : high >= 0
      ? `${sheet.spot(high, column)} gives a rate of ${percentText(rates[high] ?? NaN, 1)}`
      : isInBp && `"${sheet.frame.headers[column]}" is in basis points`;
  if (evidence)
    sheet.doubt(
      'rates',
      `This is read as a discount curve, but ${evidence}. Are these spreads, not interest rates?`,
      answers,
    );
}

const NEAR = 0.25;
const SAMPLED_DATES = 500;

/** Whether one series keeps just above the other and moves with it, as an offer does with its bid. */
function areSides(left: Float64Array, right: Float64Array): boolean {
  const [a, b] = paired(left.subarray(-SAMPLED_DATES), right.subarray(-SAMPLED_DATES));
  const gaps = a.map((value, i) => (value - b[i]) / (Math.abs(value) + Math.abs(b[i])));
  if (
    a.length < 5 ||
    gaps.some((gap) => !(Math.abs(gap) < NEAR / 2)) ||
    (gaps.some((gap) => gap > 0) && gaps.some((gap) => gap < 0))
  )
    return false;
  const changes = (values: number[]) => values.slice(1).map((value, i) => value - values[i]);
  // A few dates agree by chance, so they must agree the more closely.
  return correlation(changes(a), changes(b)) > (a.length < 12 ? 0.985 : 0.9);
}

/** Whether two of three series enclose the third within a day's move or so, as a low and a high do. */
function enclose(low: Float64Array, middle: Float64Array, high: Float64Array): boolean {
  const days = [...middle.keys()].slice(-SAMPLED_DATES).filter((i) => !Number.isNaN(low[i] + middle[i] + high[i]));
  if (
    days.length < 4 ||
    days.some((i) => low[i] > middle[i] || middle[i] > high[i] || high[i] - low[i] > NEAR * middle[i])
  )
    return false;
  const move = mean(days.slice(1).map((day, i) => Math.abs(middle[day] - middle[days[i]])));
  const range = mean(days.map((i) => high[i] - low[i]));
  return range > 0 && range < 6 * move;
}

const FEW_SERIES = 10;

/** Names of a panel that are more likely the fields of one. In a wide panel they would stand side by side, all along it. */
export function seriesThatMoveAsOne(series: NamedSeries[]): NamedSeries[] {
  if (series.length > FEW_SERIES) {
    const pairs = series
      .slice(1, 4 * FEW_SERIES)
      .flatMap((next, i) => (areSides(series[i].values, next.values) ? [[series[i], next]] : []));
    return pairs.length >= Math.min(series.length, 4 * FEW_SERIES) / 4 ? pairs[0] : [];
  }
  for (const low of series)
    for (const high of series) {
      if (low === high) continue;
      const middle = series.find(
        (other) => other !== low && other !== high && enclose(low.values, other.values, high.values),
      );
      if (middle) return [low, middle, high];
      if (areSides(low.values, high.values)) return [low, high];
    }
  return [];
}
