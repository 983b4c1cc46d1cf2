// Files named on the command line, through the reading pipeline.
import { type Command, Option } from 'commander';
import { readFile, stat } from 'node:fs/promises';
import { RATE_TYPES } from '../market/discount.ts';
import type { IndexFamily } from '../market/indices/families.ts';
import { checkPrice, type QuoteSet, setLabel } from '../market/quotes.ts';
import { assumption, doubt, labelled, type Remark } from '../market/remarks.ts';
import { normalTenor } from '../market/tenor.ts';
import { fromPrice, someOf } from '../market/units.ts';
import { unique } from '../math/arrays.ts';
import { demand, InputError, messageOf, within } from '../math/errors.ts';
import { ROLES } from '../reading/cells/headers.ts';
import { joinQuoteSets } from '../reading/datasets.ts';
import { TRADE_ROLES } from '../reading/blotter/roles.ts';
import { checkFileSize } from '../reading/limits.ts';
import {
  type DatasetOf,
  DATE_ORDERS,
  DECIMAL_MARKS,
  type Doubt,
  DOUBTS,
  type Kind,
  MEASURES,
  type Need,
  QUANTITIES,
  type Reading,
  type ReadOptions,
  ROW_FATES,
  UNITS,
} from '../reading/types.ts';
import { run } from './workers.ts';
import * as parse from './parse.ts';

export interface ReadingFlags extends Pick<
  ReadOptions,
  | 'dateOrder'
  | 'decimal'
  | 'encoding'
  | 'sheet'
  | 'tier'
  | 'currency'
  | 'rateType'
  | 'measure'
  | 'block'
  | 'headerRows'
  | 'accept'
> {
  tableNumber?: number;
  column?: ReadOptions['columns'];
  unit?: ReadOptions['units'];
  status?: ReadOptions['statuses'];
}

export interface QuoteFlags
  extends ReadingFlags, Pick<ReadOptions, 'date' | 'tenor' | 'index' | 'indexSpread' | 'upfronts'> {
  quoteCoupon?: number;
  only?: string;
  indexPrice?: number;
  leaveOut?: string[];
}

const isAmong = (names: readonly string[], name: string) => names.includes(name);

export const unitPairs = parse.pairs(
  (quantity, unit) => isAmong(QUANTITIES, quantity) && isAmong(UNITS, unit),
  `QUANTITY=UNIT, with a quantity from ${QUANTITIES.join(', ')} and a unit from ${UNITS.join(', ')}`,
);
const COLUMN_ROLES = unique([...ROLES, ...TRADE_ROLES, 'weight']);
const columnPairs = parse.pairs(
  (_, role) => isAmong(COLUMN_ROLES, role) || Boolean(normalTenor(role)),
  `HEADER=ROLE, with a tenor or a role from ${COLUMN_ROLES.join(', ')}`,
);

const statusPairs = parse.pairs((_, fate) => isAmong(ROW_FATES, fate), `STATUS=${ROW_FATES.join(' or STATUS=')}`);

export const withReadingFlags = (command: Command): Command =>
  command
    .optionsGroup('Correcting how files are read:')
    .option('--column <header=role>', 'what a column holds, or "ignore"; repeatable', columnPairs)
    .option('--unit <quantity=unit>', 'such as spread=bp or upfront=decimal; repeatable', unitPairs)
    .addOption(new Option('--date-order <order>', 'day or month first').choices(DATE_ORDERS))
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(DECIMAL_MARKS))
    .option('--encoding <name>', 'for text that is not Unicode, such as windows-1250')
    .option('--sheet <name>', 'one sheet of a workbook')
    .option('--table-number <number>', 'one table of a sheet that has several', parse.count)
    .option('--block <cells>', 'the cells that hold the table, such as B4:F20 or B4:F', parse.cells)
    .option('--header-rows <rows>', 'the rows of its header, such as 4,5, or "none"', (text) =>
      text === 'none' ? [] : text.split(',').map(parse.count),
    )
    .option(
      '--accept <doubt>',
      `go on in spite of a doubt: ${DOUBTS.join(', ')}; repeatable`,
      (text, earlier: Doubt[] = []) => [
        ...earlier,
        DOUBTS.find((doubt) => doubt === text) ?? parse.refuse(DOUBTS.join(', ')),
      ],
    )
    .option('--status <text=fate>', 'what becomes of the rows with a status: keep or skip; repeatable', statusPairs)
    .option('--tier <tier>', 'the tier to prefer where a name has several')
    .option(
      '--currency <code>',
      'the currency to prefer where a name has several; it also chooses the holidays of `cds`',
    )
    .addOption(new Option('--rate-type <type>', 'what the rates of a curve are').choices(RATE_TYPES))
    .addOption(new Option('--measure <measure>', 'what the values of a panel are').choices(MEASURES));

export const withQuoteFlags = (command: Command, title = 'Supplying what a quote file lacks:'): Command =>
  command
    .optionsGroup(title)
    .option('--date <date>', 'the date, as YYYY-MM-DD', parse.date)
    .option('--tenor <tenor>', 'the tenor, such as 5Y', parse.tenor)
    .option('--index <name>', "the index's name")
    .option('--index-spread <bp>', 'the index spread', parse.bp)
    .addOption(
      new Option('--index-price <price>', "or the index's price, such as 107.1")
        .argParser(parse.number)
        .conflicts('indexSpread'),
    )
    .option('--quote-coupon <bp>', 'the running coupon under its upfronts', parse.bp)
    .option('--upfronts <count>', 'how many tranches, from the most junior, are upfronts', parse.wholeNumber)
    .option('--only <text>', 'use the quote sets whose "index tenor date" contains this')
    .option('--leave-out <dates>', 'dates whose quotes are not to be used', (text) => text.split(',').map(parse.date));

export function readOptionsOf({
  column,
  unit,
  dateOrder,
  decimal,
  encoding,
  sheet,
  tier,
  currency,
  rateType,
  measure,
  accept,
  status,
  ...place
}: ReadingFlags): ReadOptions {
  const { tableNumber: table, block, headerRows } = place;
  return {
    columns: column,
    units: unit,
    dateOrder,
    decimal,
    encoding,
    sheet,
    tier,
    currency,
    rateType,
    measure,
    accept,
    statuses: status,
    table,
    block,
    headerRows,
  };
}

/** For a file beside the main one. The flags that point at a place in a file are not about it. */
export const sideFlagsOf = <Flags extends ReadingFlags>(flags: Flags): Flags => ({
  ...flags,
  sheet: undefined,
  tableNumber: undefined,
  block: undefined,
  headerRows: undefined,
});

export const sideOptionsOf = (flags: ReadingFlags): ReadOptions => readOptionsOf(sideFlagsOf(flags));

export function quoteOptionsOf(flags: QuoteFlags): ReadOptions {
  const { date, tenor, index, indexSpread, indexPrice, upfronts, quoteCoupon } = flags;
  if (indexPrice !== undefined) within('--index-price', () => checkPrice(indexPrice));
  const indexUpfront = indexPrice === undefined ? undefined : fromPrice(indexPrice);
  return { ...readOptionsOf(flags), date, tenor, index, indexSpread, indexUpfront, upfronts, coupon: quoteCoupon };
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export async function bytesOf(path: string): Promise<Uint8Array> {
  if (path === '-') return (await import('node:stream/consumers')).buffer(process.stdin);
  try {
    checkFileSize(path, (await stat(path)).size);
    return await readFile(path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `Cannot read ${path}: ${FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`,
    );
  }
}

export const readingsOf = async (path: string, options: ReadOptions): Promise<Reading[]> =>
  run('read', { file: { name: path === '-' ? 'standard input' : path, bytes: await bytesOf(path) }, options });

const NEED_FLAGS: Partial<Record<Need['option'], string>> = {
  date: '--date YYYY-MM-DD',
  tenor: '--tenor 5Y',
  dateOrder: '--date-order dmy|mdy',
  decimal: '--decimal point|comma',
};

/** The flags that give one answer. */
function flagsFor(options: ReadOptions, unitFlag: string): string {
  const {
    kind,
    columns = {},
    units = {},
    statuses = {},
    accept = [],
    sides,
    party,
    upfrontSign,
    notionalUnit,
  } = options;
  if (options.indices) return '--indices FILE';
  return [
    kind && `--kind ${kind}`,
    ...Object.entries(columns).map(([header, role]) => `--column "${header}=${role}"`),
    ...Object.entries(units).map(([quantity, unit]) => `${unitFlag} ${quantity}=${unit}`),
    ...Object.entries(statuses).map(([text, fate]) => `--status "${text}=${fate}"`),
    sides && `--sides ${sides}`,
    party && `--party "${party}"`,
    upfrontSign && `--upfront-sign ${upfrontSign}`,
    notionalUnit && `--notionals-in ${notionalUnit}`,
    ...accept.map((doubt) => `--accept ${doubt}`),
  ]
    .filter(Boolean)
    .join(' ');
}

export function needText({ option, quantity, message, answers }: Need, unitFlag = '--unit'): string {
  // "Risk" alone would not say which side it gives.
  const offered = answers
    ?.map(({ label, options }) => `${flagsFor(options, unitFlag)}${options.sides ? ` for: ${label}` : ''}`)
    .join(', or ');
  return `${message} (${offered ?? NEED_FLAGS[option] ?? `${unitFlag} ${quantity}=${UNITS.join('|')}`})`;
}

/** The wanted tables. One with a fault is passed over with a remark where another is sound, and is otherwise the error. */
export function soundOnes(
  readings: Reading[],
  isWanted: (reading: Reading) => boolean,
  unwanted: string,
  remarks: Remark[],
): Reading[] {
  const wanted = readings.filter(isWanted);
  const sound = wanted.filter(({ error }) => !error);
  demand(sound.length > 0, (wanted[0] ?? readings[0]).error ?? `${readings[0].source}: ${unwanted}.`);
  for (const reading of readings.filter((other) => !sound.includes(other)))
    remarks.push(
      wanted.includes(reading)
        ? doubt('faulty-table', `Passed over, for a fault: ${reading.error}`, { file: reading.source })
        : assumption('table-passed-over', `${reading.source} is passed over: ${unwanted}.`, { file: reading.source }),
    );
  return sound;
}

/** A table's data, or else its questions as an error. */
export function dataOf<K extends Kind>(
  { source, needs, data, remarks: own }: Reading,
  remarks: Remark[],
  unitFlag?: string,
): DatasetOf<K> {
  demand(data, needs.map((need) => `${source}: ${needText(need, unitFlag)}`).join('\n'));
  remarks.push(...own.map((remark) => labelled(source, remark)));
  return data as DatasetOf<K>;
}

/** The data of one kind in a file. Tables of other kinds are passed over. */
export async function loadAll<K extends Kind>(
  path: string,
  kind: K,
  options: ReadOptions,
  remarks: Remark[],
  unitFlag?: string,
): Promise<DatasetOf<K>[]> {
  const readings = await readingsOf(path, { ...options, kind });
  const wanted = soundOnes(readings, (reading) => reading.kind === kind, `it is not ${kind} data`, remarks);
  return wanted.map((reading) => dataOf<K>(reading, remarks, unitFlag));
}

export async function loadOne<K extends Kind>(
  path: string,
  kind: K,
  options: ReadOptions,
  remarks: Remark[],
  unitFlag?: string,
): Promise<DatasetOf<K>> {
  const [data, ...others] = await loadAll(path, kind, options, remarks, unitFlag);
  demand(others.length === 0, `${path} has several tables of ${kind} data. Choose one with --sheet or --table-number.`);
  return data;
}

/** Every set in the files, and those that the flags choose. */
export async function loadQuoteSets(
  paths: string[],
  flags: QuoteFlags,
  remarks: Remark[],
  {
    indices,
    suppliedOnly = ['date', 'tenor', 'indexSpread'],
  }: { indices?: IndexFamily[]; suppliedOnly?: ('date' | 'tenor' | 'indexSpread')[] } = {},
): Promise<{ all: QuoteSet[]; chosen: QuoteSet[] }> {
  const loaded: QuoteSet[] = [];
  const options = { ...quoteOptionsOf(flags), indices };
  for (const path of paths)
    for (const { sets } of await loadAll(path, 'quotes', options, remarks)) loaded.push(...sets);
  const all = joinQuoteSets(loaded);
  for (const key of [...suppliedOnly, 'indexUpfront'] as const) {
    const isOverruled = options[key] !== undefined && all.some((set) => set[key] !== options[key]);
    if (isOverruled)
      remarks.push(
        doubt(
          'flag-overruled',
          `The quotes keep their own ${key === 'date' || key === 'tenor' ? key : 'index spread'}: the flag only supplies a missing one. --only chooses among quote sets.`,
        ),
      );
  }
  const { only = '', leaveOut = [] } = flags;
  for (const date of leaveOut)
    demand(
      all.some((set) => set.date === date),
      `There are no quotes of ${date} to leave out.`,
    );
  const matches = (set: QuoteSet) =>
    [set, { ...set, series: undefined }].some((name) => setLabel(name).toLowerCase().includes(only.toLowerCase()));
  const chosen = all.filter((set) => matches(set) && !leaveOut.includes(set.date));
  demand(
    chosen.length > 0,
    `No quote set ${only ? `matches "${only}"` : 'is left'}. There are ${someOf(all.map(setLabel))}.`,
  );
  return { all, chosen };
}
