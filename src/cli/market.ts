// The flags that describe the market: conventions, discounting, recovery and the pool.
import { type Command, Option } from 'commander';
import type { ReadOptions } from '../files/types.ts';
import type { Assumptions, Recovery } from '../market/assumptions.ts';
import type { PoolInput } from '../market/buildPool.ts';
import { CONVENTIONS, type Conventions } from '../market/conventions.ts';
import type { PoolAssumptions } from '../market/market.ts';
import { loadOne, type ReadingFlags, readOptionsOf, unitPairs } from './inputs.ts';
import * as parse from './parse.ts';

export interface MarketFlags extends ReadingFlags {
  conventions: Conventions;
  rate?: number;
  curve?: string;
  recovery?: Recovery;
}

export interface PoolFlags extends MarketFlags {
  pool?: string;
  poolUnit?: ReadOptions['units'];
  spread?: number;
  hazard?: number;
  names?: number;
  largePool?: boolean;
  stochasticRecovery?: boolean;
  workers?: number;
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
    .option('--curve <file>', 'zero rates, deposits and swaps, or discount factors')
    .option('--recovery <pct|hamilton>', 'for names without their own', parse.recovery);

export const withPoolFlags = (command: Command): Command =>
  withMarketFlags(command)
    .addOption(new Option('--pool <file>', 'names with their own spreads').conflicts(['spread', 'hazard', 'names']))
    .option('--pool-unit <quantity=unit>', "the pool file's units, such as spread=decimal", unitPairs)
    .option('--names <count>', 'the number of equal names (default: 125)', parse.count)
    .option('--stochastic-recovery', "recoveries that fall in bad states, and keep each name's expected loss")
    .option('--large-pool', 'the limit of infinitely many names')
    .option('--workers <count>', 'threads to use (default: one a core)', parse.count);

/** For commands that price a pool of their own, rather than an index's. */
export const withOwnPoolFlags = (command: Command): Command =>
  withPoolFlags(command)
    .addOption(new Option('--spread <bp>', 'equal names at this spread').argParser(parse.bp).conflicts('hazard'))
    .option('--hazard <pct>', 'equal names at this hazard rate', parse.percent);

export async function assumptionsOf(flags: MarketFlags, notes: string[]): Promise<Assumptions> {
  const { conventions, rate, curve, recovery } = flags;
  const rates = curve
    ? (await loadOne(curve, 'rates', { ...readOptionsOf(flags), sheet: undefined }, notes)).curve
    : rate;
  return { conventions, rates, recovery };
}

export async function loadPool(path: string, flags: PoolFlags, notes: string[], sheet?: string): Promise<PoolInput> {
  const { names } = await loadOne(
    path,
    'pool',
    { ...readOptionsOf(flags), units: flags.poolUnit, sheet },
    notes,
    '--pool-unit',
  );
  return { names };
}

/** `--sheet` belongs to the quotes, or to the pool when `isPoolMainFile`. */
export async function poolAssumptionsOf(
  flags: PoolFlags,
  notes: string[],
  isPoolMainFile = false,
): Promise<PoolAssumptions> {
  const { pool: path, spread, hazard, names: count, largePool, stochasticRecovery } = flags;
  const pool = path
    ? await loadPool(path, flags, notes, isPoolMainFile ? flags.sheet : undefined)
    : { count, spread, hazard };
  return { ...(await assumptionsOf(flags, notes)), pool, largePool, stochasticRecovery };
}

/** Market conventions need a date, and the core has no clock. */
export function dateOrToday(
  { date, conventions }: { date?: string; conventions: Conventions },
  notes: string[],
): string | undefined {
  if (date || conventions === 'textbook') return date;
  const today = new Date().toISOString().slice(0, 10);
  notes.push(`No date was given: today, ${today}, is assumed.`);
  return today;
}
