// The flags that describe the market: conventions, discounting, recovery and the pool.
import { type Command, Option } from 'commander';
import type { Assumptions, Recovery, StochasticRecovery } from '../market/assumptions.ts';
import { type Calendar, calendarOf, CALENDARS } from '../market/calendars.ts';
import { type Conventions, CONVENTIONS } from '../market/conventions.ts';
import { type CurveEdition, editionOn, editionsOf, type PoolEdition } from '../market/days/editions.ts';
import { datedText, farRemark, type Filed } from '../market/days/marketOn.ts';
import { identify } from '../market/indices/names.ts';
import type { PoolAssumptions } from '../market/market.ts';
import { assumption, type Remark } from '../market/remarks.ts';
import { someOf } from '../market/units.ts';
import { groupBy, preferring, unique } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import type { ReadOptions } from '../reading/types.ts';
import { loadOne, type ReadingFlags, readOptionsOf, sideOptionsOf, unitPairs } from './inputs.ts';
import * as parse from './parse.ts';

export interface MarketFlags extends ReadingFlags {
  conventions: Conventions;
  rate?: number;
  curve?: string[];
  recovery?: Recovery;
  calendar?: Calendar;
}

export interface PoolFlags extends MarketFlags {
  pool?: string[];
  poolUnit?: ReadOptions['units'];
  spread?: number;
  hazard?: number;
  names?: number;
  largePool?: boolean;
  stochasticRecovery?: StochasticRecovery;
  workers?: number;
}

/** Krekel's is a way to spread each name's recovery, and leaves its mean as it is. */
function settleKrekel(command: Command): void {
  const { recovery, stochasticRecovery } = command.opts();
  if (recovery !== 'krekel') return;
  if (stochasticRecovery) command.error('error: --recovery krekel cannot be used with --stochastic-recovery');
  command.setOptionValue('stochasticRecovery', recovery).setOptionValue('recovery', undefined);
}

export const withMarketFlags = (command: Command): Command =>
  command
    .optionsGroup('Market:')
    .addOption(
      new Option('--conventions <set>', "the ISDA standard model, or Hull and White's")
        .choices(CONVENTIONS)
        .default('market'),
    )
    .addOption(
      new Option('--rate <pct>', 'a flat, continuously compounded rate').argParser(parse.percent).conflicts('curve'),
    )
    .option(
      '--curve <file>',
      'zero rates, deposits and swaps, or discount factors; repeatable, by date and currency',
      parse.repeated,
    )
    .addOption(new Option('--calendar <calendar>', 'holidays (default: those of the currency)').choices(CALENDARS))
    .option(
      '--recovery <pct|krekel|hamilton>',
      "for names without their own; krekel is three recoveries about each name's, as vendors use",
      (text: string) => (text === 'krekel' ? text : parse.recovery(text)),
    )
    .hook('preAction', settleKrekel);

export const withPoolFlags = (command: Command): Command =>
  withMarketFlags(command)
    .addOption(
      new Option('--pool <file>', 'names with their own spreads; repeatable, by date; INDEX=FILE ties it to one index')
        .argParser(parse.repeated)
        .conflicts(['spread', 'hazard', 'names']),
    )
    .option('--pool-unit <quantity=unit>', "the pool file's units, such as spread=decimal; repeatable", unitPairs)
    .option('--names <count>', 'the number of equal names (default: those of the index, or 125)', parse.count)
    .option('--stochastic-recovery', "recoveries that fall in bad states, and keep each name's expected loss")
    .option('--large-pool', 'the limit of infinitely many names')
    .option('--workers <count>', 'threads to use (default: one a core, once the work is worth them)', parse.count);

/** For commands that price a pool of their own, rather than an index's. */
export const withOwnPoolFlags = (command: Command): Command =>
  withPoolFlags(command)
    .addOption(new Option('--spread <bp>', 'equal names at this spread').argParser(parse.bp).conflicts('hazard'))
    .option('--hazard <pct>', 'equal names at this hazard rate', parse.percent);

/** Two editions for one date would leave the choice to the order of the flags. */
export function checkDistinct<Edition extends Filed<{ date?: string }>>(
  editions: Edition[],
  ownerOf: (edition: Edition) => unknown,
): void {
  for (const [first, second] of groupBy(editions, (edition) => `${ownerOf(edition)} ${edition.date}`).values()) {
    const clash = first.date
      ? `both apply from ${first.date}. Keep one`
      : 'have no date in a column or in their names. Add one, as YYYY-MM-DD';
    demand(!second, `${first.file} and ${second?.file} ${clash}.`);
  }
}

export async function loadCurves(flags: MarketFlags, remarks: Remark[]): Promise<Filed<CurveEdition>[]> {
  const curves: Filed<CurveEdition>[] = [];
  for (const file of flags.curve ?? []) {
    const data = await loadOne(file, 'rates', sideOptionsOf(flags), remarks);
    curves.push(...editionsOf<CurveEdition>(data).map((edition) => ({ ...edition, file })));
  }
  checkDistinct(curves, ({ currency }) => currency);
  return curves;
}

export async function loadPools(
  file: string,
  flags: PoolFlags,
  remarks: Remark[],
  options: ReadOptions = {},
): Promise<Filed<PoolEdition>[]> {
  const data = await loadOne(
    file,
    'pool',
    { ...sideOptionsOf(flags), units: flags.poolUnit, ...options },
    remarks,
    '--pool-unit',
  );
  return editionsOf<PoolEdition>(data).map((edition) => ({ ...edition, file }));
}

/** Without a date, the newest. */
function editionFor<Edition extends Filed<{ date?: string }>>(
  what: 'pool' | 'curve',
  editions: Edition[],
  date: string | undefined,
  remarks: Remark[],
): Edition | undefined {
  const edition = editionOn(editions, date ?? '9999-12-31');
  if (edition && editions.length > 1)
    remarks.push(assumption(`chosen-${what}`, `The ${what} is ${datedText(edition, date)}.`, { file: edition.file }));
  const far = date && farRemark(what, edition, date);
  if (far) remarks.push(far);
  return edition;
}

/** A pool that is no index's, as it stood on a date. */
export async function loadBespokePool(
  files: string[],
  flags: PoolFlags,
  date: string | undefined,
  remarks: Remark[],
  isMainFile = false,
): Promise<Pick<PoolEdition, 'names' | 'date'>> {
  const editions: Filed<PoolEdition>[] = [];
  for (const file of files)
    editions.push(
      ...(await loadPools(file, flags, remarks, isMainFile ? { ...readOptionsOf(flags), units: flags.poolUnit } : {})),
    );
  const owners = unique(editions.flatMap(({ index }) => (index ? identify({ index }).key : [])));
  demand(
    owners.length < 2,
    `${files.join(' and ')}: these are the members of ${someOf(owners)}, and one pool is needed.`,
  );
  checkDistinct(editions, () => '');
  const edition = editionFor('pool', editions, date, remarks);
  return { names: edition?.names ?? [], date: edition?.date };
}

/** For work that is on no index. */
export async function assumptionsOf(
  flags: MarketFlags,
  remarks: Remark[],
  date?: string,
): Promise<{ assumptions: Assumptions; curveName?: string }> {
  const { conventions, rate, recovery, currency } = flags;
  const curves = preferring(
    await loadCurves(flags, remarks),
    (curve) => currency && curve.currency === currency.toUpperCase(),
  );
  const currencies = unique(curves.flatMap((curve) => curve.currency ?? []));
  demand(currencies.length < 2, `There are curves in ${someOf(currencies)}. Choose one with --currency.`);
  const curve = editionFor('curve', curves, date, remarks);
  const assumptions = {
    conventions,
    rates: curve?.curve ?? rate,
    recovery,
    calendar: flags.calendar ?? calendarOf(currency?.toUpperCase() ?? curve?.currency),
  };
  return { assumptions, curveName: curve?.file };
}

/** A pool of the command's own. `--sheet` belongs to it when `isMainFile`, and otherwise to the quotes. */
export async function ownPoolOf(
  flags: PoolFlags,
  date: string | undefined,
  remarks: Remark[],
  isMainFile: boolean,
): Promise<PoolAssumptions & { poolDate?: string }> {
  const { spread, hazard, names: count, largePool, stochasticRecovery } = flags;
  const pool = flags.pool
    ? await loadBespokePool(flags.pool, flags, date, remarks, isMainFile)
    : { count, spread, hazard };
  return { pool, poolDate: 'date' in pool ? pool.date : undefined, largePool, stochasticRecovery };
}

/** Market conventions need a date, and the core has no clock. */
export function dateOrToday(
  { date, conventions }: { date?: string; conventions: Conventions },
  remarks: Remark[],
): string | undefined {
  if (date || conventions === 'textbook') return date;
  const today = new Date().toISOString().slice(0, 10);
  remarks.push(assumption('assumed-date', `No date was given: today, ${today}, is assumed.`));
  return today;
}
