// Base correlations in place of prices: a column of them, or a grid of tenors or dates by strikes.
import { checkQuote, type TrancheQuote } from '../../market/quotes.ts';
import { assumption, doubt } from '../../market/remarks.ts';
import { normalTenor } from '../../market/tenor.ts';
import { percentText, tidy, toPercent } from '../../market/units.ts';
import { HIGHEST_CORRELATION } from '../../market/correlationQuotes.ts';
import { mean } from '../../math/statistics.ts';
import { demand } from '../../math/errors.ts';
import { wordsOf } from '../cells/headers.ts';
import { type Figure, parseFigure, toDecimal } from '../cells/numbers.ts';
import { parseStrike, parseTrancheLabel } from '../cells/tranches.ts';
import type { Sheet } from '../sheet.ts';
import { labelledFigure, settleUnit, type UnitRule } from '../units.ts';
import { fileNameOf } from './context.ts';
import type { QuoteEntry } from './quoteRows.ts';

/** The median, so that one bad cell is refused, and does not change the unit of the rest. */
const CORRELATIONS: UnitRule = {
  quantity: 'correlation',
  subject: 'Base correlations',
  usual: 'percent',
  telltale: 'median',
  believable: { decimal: [0, 1.0001], percent: [1.0001, Infinity] },
};
const CORRELATION_WORDS = /\b(base ?)?(corr(el(ation)?)?s?|korrelation(en)?|rho|bc)\b/;
const COUPONS = [0, 0.0025, 0.01, 0.03, 0.05];

export const speaksOfCorrelation = (text: string): boolean => CORRELATION_WORDS.test(wordsOf(text));

/** One column; or a bid's and an offer's, whose mean is taken. A compound correlation gives no base one. */
export function correlationColumns(sheet: Sheet): number[] {
  const named = sheet.find('base_correlation');
  if (named !== undefined) return [named];
  const wordsOver = (column: number) => wordsOf(sheet.headers[column]).replace(CORRELATION_WORDS, '').trim();
  const candidates = sheet.columns.filter((column) => speaksOfCorrelation(sheet.headers[column]));
  const sides = candidates.filter((column) => /^(bid|ask|offer)$/.test(wordsOver(column)));
  const mid = candidates.filter((column) => /^(mid)?$/.test(wordsOver(column))).slice(0, 1);
  return mid.length === 0 && sides.length === 2 ? sides : mid;
}

interface Cell {
  row: number;
  column: number;
  detach: number;
  figure?: Figure;
}

/** As decimals. One that no model can take is refused with its place. */
function correlationsIn(sheet: Sheet, cells: Cell[]): (number | undefined)[] {
  const figures = cells.map(({ figure }) => figure);
  const convert = settleUnit(sheet, CORRELATIONS, figures, sheet.headers.includes('base_correlation'));
  return cells.map(({ row, column, detach, figure }) => {
    if (!figure) return undefined;
    const correlation = convert(figure);
    // The whole pool's loss does not depend on it, and vendors write 100% there.
    if (detach === 1 && correlation === 1) return HIGHEST_CORRELATION;
    if (!(correlation >= 0 && correlation <= HIGHEST_CORRELATION))
      sheet.refuse(
        row,
        column,
        `is a base correlation of ${percentText(correlation, 1)}, and one lies between 0% and ${toPercent(HIGHEST_CORRELATION)}%`,
      );
    return correlation;
  });
}

/** A running figure with no price beside it is the coupon, if it is a usual one. */
function couponIn({ coupon, spread }: QuoteEntry): number | undefined {
  const figure = coupon ?? spread;
  return figure && toDecimal(figure.value, figure.unit ?? (figure.value < 1 ? 'decimal' : 'bp'));
}

function hasPrice(entry: QuoteEntry): boolean {
  const { quote, bid, offer, price, upfront, spread, coupon, lacks } = entry;
  if (quote ?? bid ?? offer ?? price ?? upfront) return true;
  const isCoupon = COUPONS.includes(couponIn(entry) ?? 0) || (coupon !== undefined && !lacks);
  return spread && coupon ? true : !isCoupon;
}

const asCorrelation = (row: number, detach: number, correlation: number, coupon?: number): QuoteEntry => ({
  row,
  // Its attachment is settled with the rest of its set.
  strikes: { attach: detach, detach },
  correlation: { value: correlation, coupon },
});

/** The rows of a long layout. One that has a price keeps it, and its correlation is not read. */
export function withCorrelations(sheet: Sheet, entries: QuoteEntry[]): QuoteEntry[] {
  const columns = correlationColumns(sheet);
  const unpriced = entries.flatMap((entry) =>
    entry.strikes === 'index' || hasPrice(entry) ? [] : { entry, detach: entry.strikes.detach },
  );
  const cells = unpriced.flatMap(({ entry: { row }, detach }) =>
    columns.map((column) => ({ row, column, detach, figure: labelledFigure(sheet, row, column) })),
  );
  if (!cells.some(({ figure }) => figure)) return entries;
  for (const column of columns) sheet.use(column, 'base_correlation');
  if (!/base|bc/i.test(`${sheet.headers[columns[0]]} ${sheet.heading} ${fileNameOf(sheet)}`))
    sheet.remark(
      doubt('taken-as-base', `"${sheet.headers[columns[0]]}" is read as base correlation, and not as compound.`),
    );
  if (columns.length > 1)
    sheet.remark(assumption('mid-correlation', 'Each base correlation is the mean of its bid and its offer.'));
  const values = correlationsIn(sheet, cells);
  const read = new Map(
    unpriced.map(({ entry, detach }, at) => {
      const own = values.slice(at * columns.length, (at + 1) * columns.length).flatMap((value) => value ?? []);
      const { row, strikes } = entry;
      // With no correlation either, a coupon must not pass for a spread.
      return [entry, own.length > 0 ? asCorrelation(row, detach, tidy(mean(own)), couponIn(entry)) : { row, strikes }];
    }),
  );
  return entries.map((entry) => read.get(entry) ?? entry);
}

/** The columns that are headed by a strike or a tranche, and by nothing else but a word for correlation. */
function strikeColumns(sheet: Sheet) {
  return sheet.columns.flatMap((column) => {
    const header = sheet.headers[column].replace(/(base[ _-]?)?(corr[a-z]*|rho|bc)[ _]*|\(%\)/gi, '').trim();
    const tranche = parseTrancheLabel(header);
    const detach = tranche?.rest === '' ? tranche.strikes.detach : parseStrike(header);
    return detach === undefined ? [] : { column, detach, attach: tranche?.strikes.attach };
  });
}

/** Base correlations rise with the strike, and stay below 100%. Upfronts and spreads fall, and prices pass 100. */
function looksLikeSkew(sheet: Sheet, columns: number[]): boolean {
  const rows = sheet.frame.rows
    .slice(0, 20)
    .map((row) =>
      columns.flatMap((column) => parseFigure((row[column] ?? '').replace(',', '.'), 'point')?.value ?? []),
    );
  const steps = rows.flatMap((values) => values.slice(1).map((value, i) => value > values[i] && value <= 100));
  return steps.filter(Boolean).length > steps.length / 2;
}

export const isSaidToBeCorrelation = (sheet: Sheet): boolean =>
  [sheet.heading, fileNameOf(sheet), sheet.table.sheet ?? '', sheet.headers[0], ...sheet.frame.clues].some(
    speaksOfCorrelation,
  );

export function isCorrelationGrid(sheet: Sheet): boolean {
  const strikes = strikeColumns(sheet).sort((a, b) => a.detach - b.detach);
  const columns = strikes.map(({ column }) => column);
  if (columns.length === 0 || sheet.find('detach', 'tranche', 'name') !== sheet.find('detach', 'tranche')) return false;
  const headers = columns.map((column) => sheet.headers[column]);
  const isPriced = sheet.headers.some((header) => !headers.includes(header) && parseTrancheLabel(header));
  // Under "Strike", bare numbers are strikes, and the tenors run across.
  const areRowsStrikes =
    !sheet.frame.isTurned && ['detach', 'tranche'].includes(sheet.roles[0] ?? '') && sheet.holdsNumbers(0);
  if (isPriced || areRowsStrikes) return false;
  if (headers.every(speaksOfCorrelation)) return true;
  const isKeyed =
    sheet.find('tenor', 'date', 'maturity') !== undefined || sheet.holds(0, normalTenor) || sheet.holdsDates(0);
  if (!isKeyed || columns.length < 2) return false;
  // Tranches that follow one another usually head prices, and bare numbers may be tenors.
  const areBaseTranches = strikes.every(({ attach }, i) =>
    attach === undefined ? headers[i].includes('%') : attach === 0,
  );
  const areLone = strikes.every(({ attach }) => !attach);
  const isSaid = isSaidToBeCorrelation(sheet);
  return (isSaid && areLone) || ((isSaid || areBaseTranches) && looksLikeSkew(sheet, columns));
}

export function gridEntries(sheet: Sheet): QuoteEntry[] {
  const columns = strikeColumns(sheet);
  const isSaid =
    isSaidToBeCorrelation(sheet) || columns.some(({ column }) => speaksOfCorrelation(sheet.headers[column]));
  if (!isSaid)
    sheet.remark(doubt('taken-as-base', 'The figures rise with the strike, so they are read as base correlations.'));
  for (const { column } of columns) sheet.use(column, 'base_correlation');
  const cells = sheet.frame.rows.flatMap((_, row) =>
    columns.map(({ column, detach }) => {
      // The % in a header is its strike's.
      return { row, column, detach, figure: sheet.figure(row, column) };
    }),
  );
  const values = correlationsIn(sheet, cells);
  if (values.includes(undefined))
    sheet.remark(
      assumption(
        'correlation-gap',
        'Where a strike has no base correlation, the tranche above it attaches at the last strike that has one.',
      ),
    );
  return cells.map(({ row, detach }, at) => {
    const value = values[at];
    const entry =
      value === undefined ? { row, strikes: { attach: detach, detach } } : asCorrelation(row, detach, value);
    return { ...entry, isWide: true };
  });
}

/** One set's quotes by correlation, beside those that it has by price. Each attaches at the detachment below it. */
export function correlationQuotes(
  sheet: Sheet,
  label: string,
  entries: QuoteEntry[],
  priced: TrancheQuote[],
): TrancheQuote[] {
  const points = entries.flatMap(({ row, strikes, correlation }) =>
    correlation && strikes !== 'index' ? { row, detach: strikes.detach, ...correlation } : [],
  );
  const detachments = [...priced, ...points].map(({ detach }) => detach);
  return points.flatMap(({ row, detach, value, coupon = sheet.options.coupon }, at) => {
    const earlier = points.slice(0, at).find((other) => other.detach === detach);
    demand(
      !earlier || earlier.value === value,
      `${sheet.source}, ${sheet.rowName(earlier?.row ?? row)} and ${sheet.rowName(row)}: two different base correlations at ${toPercent(detach)}% of ${label}. Keep one.`,
    );
    if (earlier) sheet.remark(assumption('repeated-quotes', 'Rows that repeat a quote exactly are read once.'));
    if (earlier || priced.some((quote) => quote.detach === detach)) return [];
    const attach = Math.max(0, ...detachments.filter((other) => other < detach));
    const quote = {
      attach,
      detach,
      upfront: 0,
      spread: 0,
      ...(coupon !== undefined && { coupon }),
      baseCorrelation: value,
    };
    sheet.atRow(row, () => checkQuote(quote));
    return quote;
  });
}
