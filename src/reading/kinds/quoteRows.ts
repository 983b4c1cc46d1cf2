// Long and wide quote layouts, each turned into the same loose entries.
import type { Strikes } from '../../market/quotes.ts';
import { assumption, doubt } from '../../market/remarks.ts';
import { normalTenor } from '../../market/tenor.ts';
import { roleOf, unitOfLabel, wordsOf } from '../cells/headers.ts';
import { type Figure, isMissing } from '../cells/numbers.ts';
import { isTrancheLabel, parseTrancheLabel, trancheFromExcelDate } from '../cells/tranches.ts';
import type { Sheet } from '../sheet.ts';
import { decimalColumns, type UnitRule } from '../units.ts';
import { correlationColumns, speaksOfCorrelation } from './quoteCorrelations.ts';

/** `quote`, `bid` and `offer` may be upfronts, spreads or prices. So may `price`, as dealers use the word. */
const FIELDS = ['upfront', 'spread', 'coupon', 'price', 'quote', 'bid', 'offer', 'delta'] as const;
type Field = (typeof FIELDS)[number];
const PRICE_FIELDS: Field[] = ['price', 'quote', 'bid', 'offer'];

/** One tranche's cells, or the index's. */
export interface QuoteEntry extends Partial<Record<Field, Figure>> {
  row: number;
  strikes: Strikes | 'index';
  /** A base correlation in place of a price, with any coupon. Both are decimals. */
  correlation?: { value: number; coupon?: number };
  /** What a label or a type column says of `quote`, `bid` and `offer`. */
  statedStyle?: 'upfront' | 'spread';
  /** Spread and upfront stand in columns of their own, and may be two forms of one price. */
  isWide?: boolean;
  /** The field that would give its upfront, and what stands there: a mark such as #N/A, or nothing. */
  lacks?: { field: Field; mark: string };
}

export const STRIKES: UnitRule = {
  quantity: 'strike',
  subject: 'Attachment and detachment points',
  usual: 'percent',
  telltale: 'largest',
  believable: { decimal: [0, 1.0001], percent: [1.0001, Infinity] },
};

const INDEX_LABEL = /^(index|idx|ref|reference|itraxx|cdx|main|hy|ig|xover|crossover)(?![a-z])/i;

function styleIn(text: string): QuoteEntry['statedStyle'] {
  const words = wordsOf(text);
  if (/\b(up ?front|uf|puf)\b/.test(words)) return 'upfront';
  return /\b(spread|running)\b/.test(words) ? 'spread' : undefined;
}

/** Fills a field from a cell. "80/82" is a bid and an offer, and "24% + 500" an upfront over its coupon. */
function fill(entry: QuoteEntry, field: Field, sheet: Sheet, column: number, label: string): void {
  const { row } = entry;
  const headerUnit = unitOfLabel(label);
  const figureOf = (text: string): Figure | undefined => {
    const figure = sheet.figure(row, column, text.trim());
    return figure && !figure.unit && headerUnit ? { ...figure, unit: headerUnit, isUnitFromHeader: true } : figure;
  };
  const text = sheet.text(row, column);
  if (isMissing(text)) {
    if (field === 'upfront' || (!entry.lacks && PRICE_FIELDS.includes(field)))
      entry.lacks = { field, mark: /[\p{L}#]/u.test(text) ? text : '' };
    return;
  }
  const [price, coupon] = text.split(/(?<=[\d%] ?)\+(?= ?\d)/);
  if (coupon) entry.coupon = sheet.figure(row, column, coupon.trim());
  const sides = price.split('/');
  if (sides.length === 2 && field !== 'coupon' && field !== 'delta') {
    const [bid, offer] = sides.map(figureOf);
    [entry.bid, entry.offer] = [bid && { ...bid, unit: bid.unit ?? offer?.unit }, offer];
  } else entry[field] = figureOf(field === 'delta' ? price.replace(/x$/i, '') : price);
  if (coupon) entry.statedStyle = 'upfront';
  else if (field === 'bid' || field === 'offer' || sides.length === 2) entry.statedStyle ??= styleIn(label);
}

function mendedLabel(sheet: Sheet, text: string): Strikes | undefined {
  const strikes = trancheFromExcelDate(text);
  if (strikes)
    sheet.remark(
      doubt(
        'labels-were-dates',
        'Some tranche labels had been turned into dates by a spreadsheet, and are read as the strikes that they were. Check them.',
      ),
    );
  return strikes;
}

function labelColumn(sheet: Sheet): number | undefined {
  const named = sheet.find('tranche');
  const isLabel = (text: string) => parseTrancheLabel(text) ?? trancheFromExcelDate(text) ?? INDEX_LABEL.test(text);
  return sheet.holds(named, isLabel)
    ? named
    : sheet.columns.find((column) => !sheet.roles[column] && sheet.holds(column, isTrancheLabel));
}

function fieldColumns(sheet: Sheet): [Field, number][] {
  return sheet.columns.flatMap((column): [Field, number][] => {
    const field = FIELDS.find((name) => name === sheet.roles[column]);
    const isSide = field === 'bid' || field === 'offer';
    if (isSide)
      return INDEX_LABEL.test(sheet.headers[column]) || speaksOfCorrelation(sheet.headers[column])
        ? []
        : [[field, column]];
    return field && sheet.find(field) === column ? [[field, column]] : [];
  });
}

const hasPriceColumns = (sheet: Sheet): boolean =>
  fieldColumns(sheet).some(([field]) => !['delta', 'coupon'].includes(field));

/** Beside base correlations, a "strike" is a detachment. */
function detachmentColumn(sheet: Sheet): number | undefined {
  const strikes = correlationColumns(sheet).length > 0 ? sheet.find('tranche') : undefined;
  return sheet.find('detach') ?? (sheet.holdsNumbers(strikes) ? strikes : undefined);
}

export function isLongLayout(sheet: Sheet): boolean {
  const hasStrikes = (detachmentColumn(sheet) ?? labelColumn(sheet)) !== undefined;
  return (
    hasStrikes && (fieldColumns(sheet).some(([field]) => field !== 'delta') || correlationColumns(sheet).length > 0)
  );
}

export function longEntries(sheet: Sheet): QuoteEntry[] {
  const detachColumn = sheet.use(detachmentColumn(sheet), 'detach');
  const attachColumn = sheet.take('attach');
  const labels = detachColumn === undefined ? sheet.use(labelColumn(sheet), 'tranche') : undefined;
  const [attaches, detaches] = decimalColumns(sheet, STRIKES, [attachColumn, detachColumn], true);
  const typeColumn = sheet.take('type');
  const fields = fieldColumns(sheet);
  for (const [field, column] of fields) {
    if (field === 'spread' || field === 'upfront') sheet.take(field);
    sheet.use(column, field);
  }
  if (
    attachColumn === undefined &&
    labels === undefined &&
    (hasPriceColumns(sheet) || correlationColumns(sheet).length === 0)
  )
    sheet.remark(
      assumption(
        'inferred-attachments',
        'There are no attachment points, so each tranche attaches where the one above it in the file detaches.',
      ),
    );

  return sheet.frame.rows.map((_, row) => {
    const label = sheet.text(row, labels);
    const parsed = parseTrancheLabel(label);
    let strikes: QuoteEntry['strikes'];
    if (labels === undefined) {
      const detach = detaches[row] ?? sheet.refuse(row, detachColumn, 'is not a detachment point');
      const previous = detaches[row - 1] ?? 0;
      const attach = attachColumn === undefined ? (previous < detach ? previous : 0) : attaches[row];
      strikes = { attach: attach ?? sheet.refuse(row, attachColumn, 'is not an attachment point'), detach };
    } else if (!parsed && INDEX_LABEL.test(label)) strikes = 'index';
    else
      strikes =
        parsed?.strikes ?? mendedLabel(sheet, label) ?? sheet.refuse(row, labels, 'is not a tranche such as 3-6%');

    const entry: QuoteEntry = {
      row,
      strikes,
      statedStyle: styleIn(`${sheet.text(row, typeColumn)} ${parsed?.rest ?? ''}`),
    };
    for (const [field, column] of fields) fill(entry, field, sheet, column, sheet.label(column));
    return entry;
  });
}

export function isWideLayout(sheet: Sheet): boolean {
  const tranches = sheet.columns.filter((column) => isTrancheLabel(sheet.headers[column]));
  return tranches.some((column) => sheet.holds(column, (text) => /\d/.test(text)));
}

/** A column without a known header that holds the rows' tenors or dates, as under "Tranche / Year". */
export function unnamedKeyColumn(sheet: Sheet, holds: 'tenors' | 'dates'): number | undefined {
  const isUnnamed =
    (!sheet.roles[0] || ['tranche', 'detach', 'base_correlation', 'year'].includes(sheet.roles[0])) &&
    !sheet.used.has(0);
  return isUnnamed && (holds === 'dates' ? sheet.holdsDates(0) : sheet.holds(0, normalTenor)) ? 0 : undefined;
}

interface WideColumn {
  column: number;
  strikes: QuoteEntry['strikes'];
  field: Field;
  label: string;
}

export function wideEntries(sheet: Sheet): QuoteEntry[] {
  const columns = sheet.columns.flatMap((column): WideColumn[] => {
    const header = sheet.headers[column];
    const parsed = parseTrancheLabel(header);
    const strikes: QuoteEntry['strikes'] | undefined = parsed?.strikes ?? mendedLabel(sheet, header);
    const rest = parsed?.rest ?? '';
    const role = strikes
      ? roleOf(rest.replace(/equity|junior|mezz\w*|super|senior|tranche/gi, ''))
      : sheet.roles[column];
    const field = FIELDS.find((name) => name === role);
    if (strikes)
      return [
        {
          column: sheet.use(column, `tranche ${field ?? 'quote'}`),
          strikes,
          field: field ?? styleIn(rest) ?? 'quote',
          label: `${rest} ${sheet.frame.units[column]}`,
        },
      ];
    // Prices that name no tranche are the index's.
    const isIndexPrice =
      field === 'bid' || field === 'offer' || field === 'quote' || field === 'price' || field === 'spread';
    return isIndexPrice
      ? [{ column: sheet.use(column, `index ${field}`), strikes: 'index', field, label: sheet.label(column) }]
      : [];
  });

  return sheet.frame.rows.flatMap((_, row) => {
    const entries = new Map<string, QuoteEntry>();
    for (const { column, strikes, field, label } of columns) {
      const key = JSON.stringify(strikes);
      const entry = entries.get(key) ?? { row, strikes, isWide: true };
      if (entry[field] && !isMissing(sheet.text(row, column)))
        sheet.refuse(row, column, 'is a second quote for a tranche that an earlier column has quoted');
      fill(entry, field, sheet, column, label);
      entries.set(key, entry);
    }
    // Beside an upfront, a tranche's plain column is its spread or its coupon.
    return [...entries.values()].map((entry) =>
      (entry.upfront ?? entry.lacks?.field === 'upfront') && entry.quote
        ? { ...entry, spread: entry.quote, quote: undefined }
        : entry,
    );
  });
}
