// Tells a panel's names from the fields of one name.
import type { NamedSeries } from '../../market/records.ts';
import { assumption } from '../../market/remarks.ts';
import { normalTenor } from '../../market/tenor.ts';
import { groupBy, preferring, sum, unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { type Field, fieldOf, isOpaque } from '../cells/fields.ts';
import { tenorOfHeader } from '../cells/headers.ts';
import { canBeNames } from '../cells/natures.ts';
import { looksNumeric } from '../cells/numbers.ts';
import { isKnownLabel } from '../layout/lines.ts';
import { Sheet } from '../sheet.ts';
import { filledDown } from './context.ts';
import { isOtherMeasure } from './panelNatures.ts';
import { contractChooser } from './tiers.ts';
import { seriesThatMoveAsOne } from './sense.ts';

/** A series' columns, and the rows in which it stands. */
export interface SeriesCells {
  name: string;
  column: number;
  /** With it, `column` is the bid, and the series is their mid. */
  offer?: number;
  /** Where there are lows: their column, and that of the close that they go with. */
  low?: number;
  close?: number;
  rows: number[];
}

type Fields = Omit<SeriesCells, 'name' | 'rows'>;

const BEST_FIRST: Field[] = ['adjusted', 'close', 'mid', 'value'];
const FEW_COLUMNS = 12;

export const isOwnFile = ({ frame }: Sheet): boolean => frame.footers.some((line) => line.startsWith('Values: '));

export function isRowCounter(sheet: Sheet, column: number): boolean {
  const counts = sheet.sample(column).map(Number);
  return (
    column === 0 &&
    sheet.columns.length > 1 &&
    counts.length > 4 &&
    counts[0] <= 2 &&
    counts.every((count, i) => count === counts[0] + i)
  );
}

/** A ticker such as LOW among hundreds of others is no field. */
function areFields(sheet: Sheet, columns: number[]): boolean {
  const known = unique(columns.flatMap((column) => fieldOf(sheet.headers[column]) ?? []));
  const count = columns.filter((column) => fieldOf(sheet.headers[column])).length;
  const isChosen = columns.some((column) => sheet.isCorrected(column) && sheet.roles[column] === 'quote');
  return (
    isChosen ||
    count === columns.length ||
    (count > 0 && columns.every((column) => fieldOf(sheet.headers[column]) ?? isOtherMeasure(sheet.headers[column]))) ||
    (known.length > 1 && count >= columns.length / 2) ||
    (known.length > 2 && columns.length <= FEW_COLUMNS)
  );
}

function checkOrder(sheet: Sheet, rows: number[], lower?: number, upper?: number): void {
  if (lower === undefined || upper === undefined) return;
  const sample = rows.slice(0, 500);
  const wrong = sample.filter(
    (row) => (sheet.figure(row, lower)?.value ?? NaN) > (sheet.figure(row, upper)?.value ?? NaN),
  );
  if (wrong.length > sample.length / 5)
    sheet.doubt(
      'fields',
      `"${sheet.headers[lower]}" is above "${sheet.headers[upper]}" in ${sheet.rowName(wrong[0])} and in many others, so they may not be what their headers say.`,
    );
}

/** The best of one name's fields. Where none is known, the user is asked. */
function chosenFields(sheet: Sheet, columns: number[], rows: number[]): Fields {
  const withField = (field: Field) => columns.filter((column) => fieldOf(sheet.headers[column]) === field);
  const [[bid], [offer], [low], [high], [last], [plain]] = (
    ['bid', 'ask', 'low', 'high', 'close', 'value'] as const
  ).map(withField);
  const stated = columns.filter((column) => sheet.isCorrected(column) && fieldOf(sheet.headers[column]));
  const best = [stated, ...BEST_FIRST.map(withField), columns.length === 1 ? columns : []].find(
    (own) => own.length > 0,
  );
  const close: number | undefined = last ?? plain;
  checkOrder(sheet, rows, bid, offer);
  checkOrder(sheet, rows, low, close);
  checkOrder(sheet, rows, close, high);
  if (!best && bid !== undefined && offer !== undefined) {
    sheet.remark(assumption('mid-of-bid-and-offer', 'The values are midway between bid and offer.'));
    return { column: bid, offer };
  }
  const candidates =
    best ?? preferring(columns, (column) => ['bid', 'ask'].includes(fieldOf(sheet.headers[column]) ?? ''));
  sheet.askAmong('quote', candidates);
  const [column] = candidates;
  if (columns.length > 1)
    sheet.remark(assumption('chosen-field', `Of the fields, ${sheet.frame.headers[column]} is used.`));
  return { column, ...(best && close !== undefined && { low, close }) };
}

/** A label over its fields, the title of one table among several, or else the sheet's or the file's name. */
function oneName(sheet: Sheet): string {
  const { table, frame, source } = sheet;
  const label =
    frame.clues.find((clue) => !isKnownLabel(clue)) ??
    (source === table.source ? undefined : (frame.titles.at(-1) ?? source));
  const file = table.source.replace(/, sheet .*$/, '').replace(/^.*[\\/]|\.\w+$/g, '');
  return (
    label ??
    (table.sheet && !/^(sheet|tabelle|feuil|hoja|foglio|blad|data) ?\d*$/i.test(table.sheet) ? table.sheet : file)
  );
}

const UNIT_IN_BRACKETS = /\s*[([](in )?(bps?|%)[)\]]$/i;

export function seriesCells(sheet: Sheet, dates: number | undefined, all: number[]): SeriesCells[] {
  const isWords = (column?: number) => column !== dates && sheet.holds(column, (text) => !looksNumeric(text));
  const repeatsDates = () =>
    dates !== undefined && new Set(all.map((row) => sheet.text(row, dates))).size < 0.7 * all.length;
  const keys = sheet.columns.filter((column) => sheet.roles[column] === 'name' && isWords(column));
  const unnamed = () =>
    repeatsDates()
      ? sheet.columns.find(
          (column) =>
            isWords(column) &&
            !sheet.holdsDates(column) &&
            sheet.roles[column] !== 'tenor' &&
            canBeNames(sheet.natureOf(column)),
        )
      : undefined;
  const names: number | undefined = preferring(keys, (column) => !sheet.holds(column, isOpaque)).at(0) ?? unnamed();
  const others = sheet.columns.filter((column) => column !== dates && column !== names);
  const isCounter = (column: number) =>
    column === 0 && (/^(|unnamed.*|#)$/i.test(sheet.headers[0]) || isRowCounter(sheet, 0));
  const columns = others.filter((column) => sheet.holdsNumbers(column) && !isCounter(column));
  demand(columns.length > 0, `${sheet.source} has no column of numbers.`);

  const nameAt = filledDown(sheet, names, (row) => sheet.text(row, names));
  const choose = contractChooser(sheet);
  const byName =
    names === undefined
      ? undefined
      : [...groupBy(all, (row) => nameAt[row] ?? sheet.refuse(row, names, 'is not a name'))].map(
          ([name, own]) => [name, choose(own)] as const,
        );
  const chosen = byName?.map(([, own]) => own) ?? [repeatsDates() ? choose(all) : all];
  const rows = sum(chosen.map((own) => own.length)) < all.length ? chosen.flat() : all;
  if (rows !== all) {
    const kept = new Set(rows);
    for (const row of all) if (!kept.has(row)) sheet.leaveOut(row, 'another contract on a name that is read');
  }
  sheet.use(names, 'name');
  const isCurve = columns.every((column) => tenorOfHeader(sheet.headers[column]));
  const tenors = sheet.find('tenor');
  if (tenors !== undefined && (byName?.length ?? 1) === 1 && sheet.holds(tenors, normalTenor)) {
    const fields = chosenFields(
      sheet,
      columns.filter((column) => column !== sheet.use(tenors, 'tenor')),
      rows,
    );
    return [
      ...groupBy(
        rows,
        (row) => normalTenor(sheet.text(row, tenors)) ?? sheet.refuse(row, tenors, 'is not a tenor such as 5Y'),
      ),
    ].map(([name, own]) => ({ name, ...fields, rows: own }));
  }
  if (byName && !(isCurve && byName.length === 1)) {
    const fields = chosenFields(sheet, columns, rows);
    return byName.map(([name, own]) => ({ name, ...fields, rows: own }));
  }
  if (dates !== undefined && !isOwnFile(sheet) && areFields(sheet, columns))
    return [{ name: oneName(sheet), ...chosenFields(sheet, columns, rows), rows }];
  return columns.map((column) => ({
    name:
      sheet.headers[column].replace(UNIT_IN_BRACKETS, '') ||
      sheet.refuse(rows.find((row) => sheet.text(row, column)) ?? 0, column, 'stands in a column with no name'),
    column,
    rows,
  }));
}

/** Headers in an unknown language pass for names. Their numbers give them away. */
export function checkNames(sheet: Sheet, cells: SeriesCells[], series: NamedSeries[]): void {
  if (series.length < 2 || isOwnFile(sheet) || cells[0].column === cells[1].column) return;
  if (series.every(({ name }) => tenorOfHeader(name)))
    return sheet.remark(assumption('columns-are-tenors', "The columns are the tenors of one name's curve."));
  const alike = seriesThatMoveAsOne(series);
  if (alike.length === 0) return;
  const answers = cells.slice(0, 8).map(({ name, column }) => ({
    label: `One name: use ${name}`,
    options: { columns: { [sheet.keys[column]]: 'quote' } },
  }));
  const listed = alike.map(({ name }) => `"${name}"`).join(', ');
  sheet.doubt(
    'fields',
    `The columns ${listed} move as one, like a bid and an offer or a low and a high. Are they fields of one name, and not names?`,
    answers,
  );
}
