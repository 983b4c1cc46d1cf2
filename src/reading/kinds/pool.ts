import { checkName, type PoolName } from '../../market/buildPool.ts';
import { fromEditions, type PoolEdition } from '../../market/days/editions.ts';
import { indexLabel, indexWithin } from '../../market/indices/names.ts';
import { assumption, doubt } from '../../market/remarks.ts';
import { tenorYears } from '../../market/tenor.ts';
import { counted, someOf } from '../../market/units.ts';
import { ascending, extent, groupBy, unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { memoised } from '../../math/memo.ts';
import { isOpaque } from '../cells/fields.ts';
import { roleOf, tenorOfHeader } from '../cells/headers.ts';
import { namesAnIndex } from '../cells/instruments.ts';
import { canBeNames } from '../cells/natures.ts';
import { isMissing, looksNumeric } from '../cells/numbers.ts';
import { isNo, isYes, standingOf } from '../cells/statuses.ts';
import { checkNameCount } from '../limits.ts';
import type { Sheet } from '../sheet.ts';
import type { Dataset, Kind } from '../types.ts';
import { decimalColumns, type UnitRule } from '../units.ts';
import { clueTo, datesByRow, fileNameOf, filledDown } from './context.ts';
import type { Layout } from './layout.ts';
import { quotesByRow, spreadColumns, tenorColumns } from './poolQuotes.ts';
import { holdsCoupons } from './sense.ts';
import { contractChooser } from './tiers.ts';

export const RECOVERIES: UnitRule = {
  quantity: 'recovery',
  subject: 'Recoveries',
  usual: 'percent',
  telltale: 'largest',
  believable: { decimal: [0, 1.0001], percent: [1.0001, Infinity] },
};

/** A company's name beats an opaque code, whatever their headers. */
function nameColumn(sheet: Sheet): number | undefined {
  const isFree = (column: number) =>
    !sheet.roles[column] || (column === 0 && !['date', 'currency'].includes(sheet.roles[0] ?? ''));
  const holdsWords = (column: number) =>
    sheet.holds(column, (text) => !looksNumeric(text)) && !sheet.holdsDates(column);
  const named = sheet.find('name');
  if (named !== undefined && (sheet.isCorrected(named) || !sheet.holds(named, isOpaque))) return named;
  const candidates = sheet.columns.filter(
    (column) =>
      (sheet.roles[column] === 'name' || (isFree(column) && canBeNames(sheet.natureOf(column)))) && holdsWords(column),
  );
  const variety = (column: number) => new Set(sheet.frame.rows.slice(0, 2000).map((row) => row[column])).size;
  const code = named ?? candidates.at(0);
  return (
    candidates.find(
      (column) => code !== undefined && !sheet.holds(column, isOpaque) && variety(column) >= variety(code),
    ) ?? code
  );
}

/** One spread a name and date is a panel, unless it comes with what only a pool has. */
function fits(sheet: Sheet): boolean {
  const names = nameColumn(sheet);
  const isCurve = (text: string) => tenorOfHeader(text) ?? roleOf(text) === 'rate';
  if (names === undefined || (sheet.roles[names] !== 'name' && sheet.holds(names, isCurve))) return false;
  const dates = sheet.find('date');
  const isHistory = dates !== undefined && sheet.frame.rows.some((row) => row[dates] !== sheet.text(0, dates));
  const hasOne = (column: number) =>
    sheet.frame.rows.every((row) => !row[column] || row[column] === sheet.text(0, column));
  const isStated = sheet.options.kind === 'pool';
  // One name's curve by date is a panel.
  if (isHistory && hasOne(names) && !isStated && sheet.find('index', 'recovery', 'notional', 'upfront') === undefined)
    return false;
  const isPriced =
    sheet.find('upfront') !== undefined || (sheet.find('price') !== undefined && sheet.find('coupon') !== undefined);
  const isPoolLike = isStated || sheet.find('tenor', 'recovery', 'notional', 'coupon') !== undefined;
  const spreads = spreadColumns(sheet);
  const isSaid =
    isStated ||
    [...sheet.headers, ...sheet.frame.titles, fileNameOf(sheet)].some((text) =>
      /spread|sprd|cds|\bbps?\b|recover/i.test(text),
    );
  const isDated = dates !== undefined ? isHistory : sheet.holdsDates(0);
  return (
    tenorColumns(sheet).length > 0 ||
    ((isPriced || (spreads.length > 0 && (isSaid || sheet.find('tenor') !== undefined))) && (!isDated || isPoolLike))
  );
}

function askAboutRecovery(sheet: Sheet, row: number): void {
  const column = sheet.find('recovery') ?? 0;
  sheet.askWhat(
    column,
    `In ${sheet.spot(row, column)}, "${sheet.text(row, column)}" cannot be a recovery. Mend the file, or say that the column holds something else.`,
    [],
  );
}

function remarkOnShortDates(sheet: Sheet, editions: PoolEdition[]): void {
  for (const ofIndex of groupBy(editions, ({ index }) => index).values()) {
    const most = extent(ofIndex.map(({ names }) => names.length)).high;
    const short = ofIndex.filter(({ names }) => names.length < 0.95 * most);
    if (short.length > 0)
      sheet.remark(
        doubt(
          'dates-lack-names',
          `Some dates have fewer than the ${most} names of others: ${someOf(short.map(({ date, names }) => `${date} has ${names.length}`))}.`,
        ),
      );
  }
}

function isDefaulted(sheet: Sheet, row: number, column: number | undefined): boolean {
  const text = sheet.text(row, column);
  if (isMissing(text) || isNo(text) || standingOf(text) === 'live') return false;
  return isYes(text) || /^defaulted$/i.test(text) || sheet.refuse(row, column, 'is neither yes nor no');
}

/** A column of recoveries that holds nothing but standard coupons has the wrong header. It is set aside, and said so on every result. */
function recoveriesByRow(sheet: Sheet): { recoveries: (number | undefined)[]; doubts?: string[] } {
  const column = sheet.find('recovery');
  if (column === undefined || !holdsCoupons(sheet, column) || sheet.find('defaulted') !== undefined)
    return { recoveries: decimalColumns(sheet, RECOVERIES, [sheet.take('recovery')], true)[0] };
  const values = ascending(unique(sheet.frame.rows.flatMap((_, row) => sheet.figure(row, column)?.value ?? [])));
  const text = `The column "${sheet.frame.headers[column]}" holds ${values.join(' and ')}, which are impossible as recoveries and look like coupons. The index's recovery is used instead.`;
  sheet.remark(doubt('faulty-pool-file', text));
  return { recoveries: [], doubts: [text] };
}

/** The rows of each date and index. */
function editionRows(sheet: Sheet): (Pick<PoolEdition, 'date' | 'index'> & { rows: number[] })[] {
  const dates = datesByRow(sheet, sheet.holdsDates(sheet.find('date')) ? sheet.take('date') : undefined);
  const column = sheet.columns.find(
    (at) => sheet.roles[at] === 'index' && !sheet.used.has(at) && !sheet.holdsNumbers(at),
  );
  const stated = filledDown(sheet, sheet.use(column, 'index'), (row) => sheet.text(row, column));
  const series = sheet.holdsNumbers(sheet.find('series')) ? sheet.take('series') : undefined;
  const clue = clueTo(sheet, (text) => indexWithin(text, sheet.options.indices))?.value;
  const indexOf = (row: number) => {
    const name = stated[row] ? { index: stated[row] } : clue;
    return name && indexLabel({ ...name, series: sheet.figure(row, series)?.value ?? name.series });
  };
  return [...groupBy(sheet.frame.rows.keys(), (row) => `${dates[row]} ${indexOf(row)}`).values()].map((rows) => ({
    date: dates[rows[0]],
    index: indexOf(rows[0]),
    rows,
  }));
}

function read(sheet: Sheet): Dataset {
  const names = sheet.use(nameColumn(sheet), 'name');
  const nameIn = (row: number) => sheet.text(row, names);
  // With a row a tenor, a name is often written only once.
  const nameAt =
    sheet.find('tenor') === undefined
      ? sheet.frame.rows.map((_, row) => nameIn(row))
      : filledDown(sheet, names, nameIn);
  const editions = editionRows(sheet).map(({ rows, ...edition }) => ({
    ...edition,
    rowsByName: groupBy(rows, (row) => nameAt[row] || sheet.refuse(row, names, 'is not a name')),
  }));
  for (const { rowsByName } of editions) checkNameCount(sheet.source, 'pool', rowsByName.size);
  const quotes = quotesByRow(sheet);
  const [notionals, sectors, defaults] = [
    sheet.take('notional'),
    sheet.take('sector'),
    sheet.take('defaulted', 'defaults'),
  ];
  const { recoveries, doubts } = recoveriesByRow(sheet);
  const choose = contractChooser(sheet);
  const hasNotionals = sheet.holdsNumbers(notionals);

  const yearsOf = memoised(tenorYears);
  const unquoted: string[] = [];
  const entryOf = ([name, all]: [string, number[]]): PoolName[] => {
    const rows = choose(all);
    if (rows.length < all.length)
      for (const other of all)
        if (!rows.includes(other)) sheet.leaveOut(other, 'another contract on a name that is read');
    const [row] = rows;
    const merged: Record<string, number> = {};
    for (const other of rows) {
      for (const [tenor, spread] of Object.entries(quotes[other].spreads)) {
        if (tenor in merged) {
          demand(
            merged[tenor] === spread,
            `${sheet.source}, ${sheet.rowName(row)} and ${sheet.rowName(other)}: two different ${tenor} spreads for ${name}. Keep one.`,
          );
          sheet.remark(
            doubt('repeated-name', `${name} is listed twice with the same spreads, and counts once.`, { name }),
          );
        }
        merged[tenor] = spread;
      }
    }
    const defaulted = isDefaulted(sheet, row, defaults);
    const [inPoints, ...more] = rows.filter((other) => quotes[other].upfronts);
    const odd = more.find((other) => quotes[other].coupon !== quotes[inPoints].coupon);
    if (odd !== undefined)
      sheet.refuse(odd, sheet.find('coupon'), `differs from the coupon of ${name} in ${sheet.rowName(inPoints)}`);
    if (!defaulted && Object.keys(merged).length === 0 && inPoints === undefined) {
      unquoted.push(name);
      for (const other of rows) sheet.leaveOut(other, 'having no spread');
      return [];
    }
    const entry: PoolName = {
      name,
      notional:
        sheet.figure(row, notionals)?.value ??
        (hasNotionals ? sheet.refuse(row, notionals, 'is not a notional, and other names have one') : undefined),
      recovery: recoveries[row],
      sector: sheet.text(row, sectors) || undefined,
      defaulted: defaulted || undefined,
      spreads: Object.fromEntries(Object.entries(merged).sort(([a], [b]) => yearsOf(a) - yearsOf(b))),
      ...(inPoints !== undefined && {
        upfronts: Object.assign({}, ...rows.map((other) => quotes[other].upfronts)),
        coupon: quotes[inPoints].coupon,
      }),
    };
    if ((entry.recovery ?? 0) > 1 || (entry.recovery === 1 && !defaulted)) askAboutRecovery(sheet, row);
    if (sheet.needs.length === 0) sheet.atRow(row, () => checkName(entry));
    return [entry];
  };
  const read = editions
    .map(({ rowsByName, ...edition }) => ({ names: [...rowsByName].flatMap(entryOf), ...edition, doubts }))
    .filter((edition) => edition.names.length > 0);
  if (unquoted.length > 0)
    sheet.remark(
      doubt(
        'unquoted-names',
        `${counted(unique(unquoted).length, 'name')} with no spread left out: ${someOf(unique(unquoted))}.`,
      ),
    );
  const pool = read.flatMap((edition) => edition.names);
  const tenorsOf = ({ spreads, upfronts }: PoolName) => Object.keys({ ...spreads, ...upfronts });
  const tenorCount = unique(pool.flatMap(tenorsOf)).length;
  const holed = unique(
    pool.filter((entry) => !entry.defaulted && tenorsOf(entry).length < tenorCount).map(({ name }) => name),
  );
  if (holed.length > 0)
    sheet.remark(
      assumption('missing-tenors', `Curves with a tenor missing are built from their other tenors: ${someOf(holed)}.`),
    );
  demand(pool.length > 0, `${sheet.source} has no name with a spread.`);
  remarkOnShortDates(sheet, read);
  return { kind: 'pool', ...fromEditions(read) };
}

function rival(sheet: Sheet): Kind | undefined {
  if (sheet.find('upfront', 'price', 'coupon') !== undefined && sheet.holds(nameColumn(sheet), namesAnIndex))
    return 'trades';
  // A lone row of small figures under no header of names may be a curve.
  const isLone = sheet.rowCount === 1 && sheet.find('name', 'recovery') === undefined;
  return isLone && sheet.holds(1, (text) => parseFloat(text) < 15) ? 'rates' : undefined;
}

export const pool: Layout = {
  kind: 'pool',
  fits,
  rival,
  read,
  checkSize(top, lines) {
    const hasOneRowAName = top.find('date', 'index', 'tenor', 'maturity', 'tier', 'currency', 'clause') === undefined;
    // Half the lines, in case every other one is empty.
    if (hasOneRowAName) checkNameCount(top.source, 'pool', lines / 2);
  },
};
