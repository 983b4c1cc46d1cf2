import type { NamedSeries } from '../../market/records.ts';
import { assumption, doubt } from '../../market/remarks.ts';
import { someOf, tidy } from '../../market/units.ts';
import { groupBy, unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { looksLikeDate } from '../cells/dates.ts';
import { tenorOfHeader, unitOfLabel } from '../cells/headers.ts';
import { type Figure, isMissing, roughValue } from '../cells/numbers.ts';
import { checkCellCount, checkNameCount } from '../limits.ts';
import type { Sheet } from '../sheet.ts';
import { type Dataset, type Measure, MEASURES } from '../types.ts';
import { NAME_SPREADS, settleUnit, type UnitRule } from '../units.ts';
import { holdsYearlyCounts } from './cohortKeys.ts';
import { fileNameOf, filledDown } from './context.ts';
import type { Layout } from './layout.ts';
import { checkNatures } from './panelNatures.ts';
import { checkNames, isOwnFile, isRowCounter, seriesCells, type SeriesCells } from './panelSeries.ts';

const MEASURE_WORDS: [RegExp, Measure][] = [
  [/return/i, 'returns'],
  [/spread|cds|cdx|itraxx|\bbps?\b/i, 'spreads'],
  [/price|close|equit|stock|share/i, 'prices'],
];
const RETURNS: UnitRule = {
  quantity: 'value',
  subject: 'Returns',
  usual: 'percent',
  telltale: 'median',
  believable: { decimal: [0, 0.1], percent: [0.1, Infinity] },
};
const UNIT_SAMPLE = 5000;
/** Cells lie in memory by row. Going down one whole column at a time would miss the cache at each. */
const BAND_ROWS = 64;

/** The line under a panel that the product writes. */
export const panelMeasureLine = (measure?: Measure): string => `Values: ${measure ?? 'as given'}`;

function dateColumn(sheet: Sheet): number | undefined {
  const named = sheet.find('date');
  if (
    isRowCounter(sheet, 0) &&
    (named ?? 0) === 0 &&
    !sheet.columns.slice(1, 3).some((column) => sheet.natureOf(column) === 'date')
  )
    return undefined;
  if (named !== undefined) return named;
  // A bare five-digit number is a date only where nothing else is.
  const isSpelled = (column: number) => sheet.holdsDates(column) && !sheet.holdsNumbers(column);
  return sheet.columns.slice(0, 3).find(isSpelled) ?? (sheet.columns.length > 1 && sheet.holdsDates(0) ? 0 : undefined);
}

function measureOf(sheet: Sheet, cells: SeriesCells[], sample: Figure[]): Measure | undefined {
  const chosen = sheet.options.measure;
  const stated = MEASURES.find((measure) => sheet.frame.footers.includes(panelMeasureLine(measure)));
  if (isOwnFile(sheet) && !chosen) return stated;
  const clues = [
    cells.length === 1 || cells[0].column === cells[1].column ? sheet.label(cells[0].column) : '',
    cells.every(({ name }) => /\bcds\b/i.test(name) || tenorOfHeader(name)) ? 'cds' : '',
    sheet.heading,
    fileNameOf(sheet),
    sheet.frame.clues.slice(0, 5).join(' '),
    cells[0].low === undefined ? '' : 'price',
  ];
  const named = clues.flatMap((clue) => MEASURE_WORDS.find(([pattern]) => pattern.test(clue))?.[1] ?? []);
  // Vendors call any level a price, so any other word for it comes first.
  const said = named.find((own) => own !== 'prices') ?? named.at(0);
  const isInBp = sample.some(({ unit }) => unit === 'bp');
  const isSigned = sample.filter(({ value }) => value < 0).length > sample.length / 5;
  const measure = isSigned ? 'returns' : isInBp ? 'spreads' : said;
  if (chosen) {
    const likely = isOwnFile(sheet) ? stated : measure;
    if (likely && likely !== chosen)
      sheet.remark(
        doubt(
          'unlikely-measure',
          `The values look like ${likely}, but are taken as ${chosen}. Is this the right file?`,
        ),
      );
    return chosen;
  }
  sheet.remark(
    measure
      ? assumption(
          'inferred-measure',
          `The values are taken as ${measure}, from ${isSigned ? 'their signs' : 'the labels'}.`,
        )
      : doubt(
          'unknown-measure',
          'Nothing says whether the values are spreads, prices or returns. They are kept as written.',
        ),
  );
  return measure;
}

function read(sheet: Sheet): Dataset {
  const dateCells = sheet.use(dateColumn(sheet), 'date');
  sheet.settleDates(dateCells);
  const rows = [...sheet.frame.rows.keys()].filter((row) =>
    sheet.frame.rows[row].some((text, column) => column !== dateCells && !isMissing(text)),
  );
  if (rows.length < sheet.rowCount) {
    const kept = new Set(rows);
    for (const row of sheet.frame.rows.keys()) if (!kept.has(row)) sheet.leaveOut(row, 'having no value');
  }
  // In long form each date is written many times, and is parsed once.
  const parsed = new Map<string, string>();
  const dateAt = filledDown(sheet, dateCells, (row) => {
    const text = sheet.text(row, dateCells);
    if (!parsed.has(text) && (!sheet.dropped.has(row) || looksLikeDate(text)))
      parsed.set(text, sheet.date(row, dateCells));
    return parsed.get(text);
  });
  // In long form a date may be written once for all of its names.
  const dateIn = (row: number) =>
    (sheet.find('name') === undefined ? undefined : dateAt[row]) ?? sheet.date(row, dateCells);
  const dateOfRow = new Map(
    dateCells === undefined
      ? []
      : rows.map((row) => [row, sheet.text(row, dateCells) ? (dateAt[row] ?? '') : dateIn(row)]),
  );
  const dates = unique(dateOfRow.values()).sort();
  const positions = new Map(dates.map((date, position) => [date, position]));
  const positionOfRow = Int32Array.from(
    sheet.frame.rows.keys(),
    (row) => positions.get(dateOfRow.get(row) ?? '') ?? row,
  );

  const cells = seriesCells(sheet, dateCells, rows);
  checkNameCount(sheet.source, 'panel', cells.length);
  checkCellCount(`${sheet.source}, as a panel of dates by names,`, dates.length, cells.length);
  const repeated = [...groupBy(cells, ({ name }) => name)].find(([, same]) => same.length > 1);
  demand(!repeated, `${sheet.source} has two columns named ${repeated?.[0]}. Rename or remove one.`);

  const figureIn = (column: number) => {
    const unit =
      unitOfLabel(`${sheet.frame.headers[column].replace(/^[^([]*/, '')} ${sheet.frame.units[column]}`) ??
      unitOfLabel(sheet.heading);
    return (row: number): Figure | undefined => {
      const figure = sheet.figure(row, column);
      return figure && unit && !figure.unit ? { ...figure, unit, isUnitFromHeader: true } : figure;
    };
  };
  const sample = cells.flatMap(({ column, rows: own }) => {
    const stride = Math.ceil((own.length * cells.length) / UNIT_SAMPLE);
    return own
      .filter((_, i) => i % stride === 0)
      .map(figureIn(column))
      .filter((figure) => figure !== undefined);
  });
  const measure = measureOf(sheet, cells, sample);
  const rule =
    measure === 'spreads'
      ? { ...NAME_SPREADS, quantity: 'value' as const }
      : measure === 'returns'
        ? RETURNS
        : undefined;
  const convert = rule ? settleUnit(sheet, rule, sample) : ({ value }: Figure) => value;

  const columns = cells.map(({ column, offer }) => ({
    figureAt: figureIn(sheet.use(column, measure ?? 'values')),
    offerAt: offer === undefined ? undefined : figureIn(sheet.use(offer, measure ?? 'values')),
    values: new Float64Array(dates.length || sheet.rowCount).fill(NaN),
  }));
  const longest = Math.max(...cells.map(({ rows: own }) => own.length));
  for (let from = 0; from < longest; from += BAND_ROWS)
    cells.forEach(({ name, column, rows: own }, i) => {
      const { figureAt, offerAt, values } = columns[i];
      for (const row of own.slice(from, from + BAND_ROWS)) {
        const figure = figureAt(row);
        const other = offerAt?.(row);
        if (!figure || (offerAt && !other)) continue;
        const value = other ? tidy((convert(figure) + convert(other)) / 2) : convert(figure);
        const earlier = values[positionOfRow[row]];
        if (!Number.isNaN(earlier) && earlier !== value)
          sheet.refuse(row, column, `is a second, different value of ${name} for ${dateOfRow.get(row)}`);
        values[positionOfRow[row]] = value;
      }
    });

  const series = cells.map(({ name, column, low, close, rows: own }, i): NamedSeries => {
    const { values } = columns[i];
    if (measure !== 'prices' || low === undefined) return { name, values };
    // A low is adjusted as its price is.
    if (close !== column) sheet.use(close, 'to adjust lows');
    const lows = values.map(() => NaN);
    for (const row of own) {
      const [lowest, last] = [sheet.use(low, 'lows'), close].map((at) => sheet.figure(row, at)?.value ?? NaN);
      const price = values[positionOfRow[row]];
      lows[positionOfRow[row]] = price === last ? lowest : (lowest * price) / last;
    }
    return { name, values, lows };
  });
  if (!isOwnFile(sheet)) checkNatures(sheet, cells, series, measure);
  if (measure !== 'returns' && dates.length > 0) checkNames(sheet, cells, series);
  const zeroed = measure === 'returns' ? [] : series.filter(({ values }) => values.some((value) => value <= 0));
  if (zeroed.length > 0)
    sheet.remark(
      assumption(
        'non-positive-values',
        `Values of zero or less, as after a default, in ${someOf(zeroed.map(({ name }) => name))}.`,
      ),
    );
  return { kind: 'panel', panel: { dates, measure, series } };
}

/** Returns need no dates. Every column of them has both signs, which nothing else does. */
function areUndatedReturns(sheet: Sheet): boolean {
  const columns = sheet.columns.filter((column) => !isRowCounter(sheet, column));
  const isSigned = (column: number) => {
    const falls = sheet.sample(column).filter((text) => roughValue(text) < 0).length;
    return sheet.natureOf(column) === 'number' && falls > 0 && falls < sheet.sample(column).length;
  };
  return sheet.rowCount >= 10 && columns.length > 0 && columns.every(isSigned);
}

function fits(sheet: Sheet): boolean {
  const dates = dateColumn(sheet);
  if (sheet.frame.isTurned && (dates === undefined || sheet.rowCount < 2)) return false;
  const isLoneSeries = sheet.columns.length === 1 || sheet.options.kind === 'panel' || areUndatedReturns(sheet);
  // Files of other kinds with a faulty header must not pass for panels.
  const isOtherKind = ['attach', 'detach', 'tranche', 'upfront', 'index_spread', 'discount_factor'].some((header) =>
    sheet.headers.some((own) => own.toLowerCase() === header),
  );
  return (
    !isOtherKind &&
    (dates === undefined ? isLoneSeries : sheet.holdsDates(dates)) &&
    sheet.columns.some((column) => column !== dates && sheet.holdsNumbers(column))
  );
}

export const panel: Layout = {
  kind: 'panel',
  fits,
  rival: (sheet) => (holdsYearlyCounts(sheet) ? 'cohorts' : undefined),
  read,
  checkSize: (top) =>
    checkNameCount(top.source, 'panel', top.columns.filter((column) => top.holdsNumbers(column)).length - 1),
};
