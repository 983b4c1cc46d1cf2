// Each trade's notional, in ones.
import { assumption, doubt } from '../../market/remarks.ts';
import { amountText, tidy } from '../../market/units.ts';
import { extent } from '../../math/arrays.ts';
import { multipleIn, multipleInTitle, splitAmount } from '../cells/amounts.ts';
import { wordsOf } from '../cells/headers.ts';
import { isMissing } from '../cells/numbers.ts';
import type { Sheet } from '../sheet.ts';
import { NOTIONAL_UNITS, type NotionalUnit } from '../types.ts';
import { isOwnLayout, type TradeColumns } from './columns.ts';

const MULTIPLES: Record<NotionalUnit, number> = { ones: 1, thousands: 1e3, millions: 1e6 };
/** Outside these a notional is more likely in another unit. A yen is about a hundredth of the other currencies. */
const USUAL = { least: 1e5, most: 5e9, mostInYen: 5e11 };
const TYPICAL = 2e7;
const UNIT_HEADER = /^((notional|size|amount|qty) )?(units?|scale|multiplier)$/;

/** The multiple that a line over or under the table states for its amounts. */
export const tableMultiple = ({ heading, frame }: Sheet): number | undefined =>
  multipleInTitle([heading, ...frame.clues, ...frame.footers].join(' '));

function checkSizes(sheet: Sheet, column: number, written: number[], multiple: number): void {
  const { low, high } = extent(written.map((amount) => Math.abs(amount) * multiple));
  const isYen = sheet.frame.rows.some((row) => row.some((cell) => /jpy|japan|¥/i.test(cell)));
  const isTooLarge = high > (isYen ? USUAL.mostInYen : USUAL.most);
  const isMixed = low < USUAL.least / 100 && low < high / 1e4;
  if (written.length === 0 || sheet.options.notionalUnit || !(isTooLarge || isMixed || high < USUAL.least)) return;
  const odd = isTooLarge ? high : low;
  const found = `A notional of ${amountText(odd)} under "${sheet.frame.headers[column]}" is an odd size.`;
  // A notional of 1 gives figures per unit.
  if (isOwnLayout(sheet) && multiple === 1 && (high === 1 || high >= 1000))
    return sheet.remark(doubt('odd-size', found));
  const distance = (unit: NotionalUnit) => Math.abs(Math.log(((odd / multiple) * MULTIPLES[unit]) / TYPICAL));
  const units = NOTIONAL_UNITS.toSorted((a, b) => distance(a) - distance(b));
  if (isMixed && high >= USUAL.least && !isTooLarge)
    return sheet.doubt('sizes', `${found} Others reach ${amountText(high)}.`);
  sheet.need({
    option: 'notionalUnit',
    message: `${found} The notionals are most likely in ${units[0]}.`,
    answers: units.map((notionalUnit) => ({ label: `In ${notionalUnit}`, options: { notionalUnit } })),
  });
}

export function amountsIn(sheet: Sheet, column: number): (number | undefined)[] {
  const { notionalUnit } = sheet.options;
  const labelled = multipleIn(sheet.label(column));
  const multiple = notionalUnit ? MULTIPLES[notionalUnit] : (labelled ?? tableMultiple(sheet) ?? 1);
  const isMultiple = (text: string) => /^[a-z]+$/i.test(text) && multipleIn(text);
  const units = sheet.columns.find(
    (own) => UNIT_HEADER.test(wordsOf(sheet.headers[own])) && sheet.holds(own, isMultiple),
  );
  sheet.use(units, 'multiple');
  const cells = sheet.frame.rows.map((_, row) => {
    if (isMissing(sheet.text(row, column))) return undefined;
    const { digits, multiple: own = multipleIn(sheet.text(row, units)) } = splitAmount(sheet.text(row, column));
    const figure = sheet.figure(row, column, digits);
    return figure && !figure.unit ? { value: figure.value, own } : sheet.refuse(row, column, 'is not a notional');
  });
  const bare = cells.flatMap((cell) => (cell?.value && !cell.own ? cell.value : []));
  const marked = cells.flatMap((cell) => (cell?.own ? cell.value * cell.own : []));
  if (bare.length > 0 && multiple > 1 && !labelled && !notionalUnit)
    sheet.remark(
      assumption(
        'notionals-scaled',
        `Notionals are multiplied by ${amountText(multiple)}, as a line beside the table says.`,
      ),
    );
  checkSizes(sheet, column, bare, multiple);
  // Bloomberg writes M for a thousand.
  const huge = marked.find((amount) => Math.abs(amount) > USUAL.most && !/jpy|japan|¥/i.test(sheet.frame.rows.join()));
  if (huge)
    sheet.doubt(
      'sizes',
      `A notional of ${amountText(huge)} is an odd size. M is read as a million: write k for a thousand.`,
    );
  return cells.map((cell) => cell && tidy(cell.value * (cell.own ?? multiple)));
}

/** With the signs that they are written with. Where purchases and sales have a column each, sales are negative. */
export function writtenNotionals(sheet: Sheet, { notional, bought, sold }: TradeColumns): number[] {
  if (notional !== undefined) {
    if (/\b(curr|current|outstanding|remaining)\b/.test(wordsOf(sheet.headers[notional])))
      sheet.remark(
        doubt(
          'current-notional',
          `"${sheet.frame.headers[notional]}" is read as the original notional, which is larger after a default.`,
        ),
      );
    return amountsIn(sheet, sheet.use(notional, 'notional')).map(
      (amount, row) => amount ?? sheet.refuse(row, notional, 'is not a notional'),
    );
  }
  const [buys, sales] = [sheet.use(bought, 'bought'), sheet.use(sold, 'sold')].map((column) =>
    column === undefined ? [] : amountsIn(sheet, column),
  );
  return sheet.frame.rows.map((_, row) => {
    if (buys[row] && sales[row]) sheet.refuse(row, sold, 'is sold in a row that also buys');
    return (
      Math.abs(buys[row] ?? 0) - Math.abs(sales[row] ?? 0) || sheet.refuse(row, bought ?? sold, 'is not a notional')
    );
  });
}
