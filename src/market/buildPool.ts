import { sum, unique } from '../math/arrays.ts';
import { demand, InputError } from '../math/errors.ts';
import { INDEX_NAMES } from './assumptions.ts';
import type { Contract, Valuation } from './conventions.ts';
import { type Curve, flatCurve } from './curve.ts';
import type { PastDefaults } from './defaults/history.ts';
import { bootstrapHazard, cdsLegs, type HazardMiss, MAX_HAZARD } from './hazard.ts';
import { parSpread } from './legs.ts';
import type { Pool } from './pool.ts';
import { assumption, doubt, type Remark } from './remarks.ts';
import { bpText, counted, percentText } from './units.ts';

export interface PoolName {
  name: string;
  /** In any one unit; 1 unless given. */
  notional?: number;
  recovery?: number;
  sector?: string;
  defaulted?: boolean;
  /** Par spreads by tenor, such as `{ '5Y': 0.0081 }`. */
  spreads: Record<string, number>;
  /** Clean upfronts over `coupon`, for tenors that are quoted so. */
  upfronts?: Record<string, number>;
  coupon?: number;
}

/** Equal names at a spread or a flat hazard rate. */
export interface EqualNames {
  /** The index's size, or else 125, unless given. */
  count?: number;
  spread?: number;
  hazard?: number;
}

export type PoolInput = { names: PoolName[] } | EqualNames;

/** The `count` survivors of a series that has had defaults, as a pool of its own. */
export interface SeasonedNames extends EqualNames {
  past?: PastDefaults;
}

export const MAX_POOL_NAMES = 10_000;

const isAlive = ({ defaulted, notional }: PoolName): boolean => !defaulted && notional !== 0;

export const survivors = (names: PoolName[]): PoolName[] => names.filter(isAlive);

export interface BuiltPool {
  pool: Pool;
  /** The names with par spreads alone, at the tenors that still run. */
  names: PoolName[];
  remarks: Remark[];
}

function equalHazard({ spread, hazard }: EqualNames, contract: Contract, recovery: number): Curve {
  if (hazard !== undefined) {
    demand(
      hazard >= 0 && hazard <= MAX_HAZARD,
      `A hazard rate must lie between 0% and ${percentText(MAX_HAZARD, 0)}, not ${percentText(hazard)}.`,
    );
    return flatCurve(hazard);
  }
  demand(
    spread !== undefined,
    'There is neither an index spread nor a pool to take default probabilities from. Supply one.',
  );
  demand(spread >= 0, `A spread cannot be negative, and ${bpText(spread)} is.`);
  const { curve, misses } = bootstrapHazard([{ tenor: '', contract, spread }], recovery);
  demand(misses.length === 0, `No hazard rate gives a spread of ${bpText(spread)}.`);
  return curve;
}

export function checkNameTotal(count: number): void {
  demand(
    Number.isInteger(count) && count >= 1 && count <= MAX_POOL_NAMES,
    `A pool has from 1 to ${counted(MAX_POOL_NAMES, 'name')}, not ${count}.`,
  );
}

export function namesAlike(count: number, hazard: Curve, recovery: number): Pool {
  checkNameTotal(count);
  const credit = { name: 'Every name', count, weight: 1 / count, recovery, hazard };
  return { credits: [credit], isLarge: false, realisedLoss: 0, surviving: 1 };
}

export function equalPool(input: SeasonedNames, contract: Contract, recovery: number): Pool {
  const pool = namesAlike(input.count ?? INDEX_NAMES, equalHazard(input, contract, recovery), recovery);
  const { factor = 1, cumulativeLoss = 0 } = input.past ?? {};
  return { ...pool, surviving: factor, realisedLoss: Math.min(cumulativeLoss, 1 - factor) };
}

export function missRemark(name: string, { tenor, quoted, fitted, held }: HazardMiss): Remark {
  const cause =
    held === 'floored'
      ? 'implies a negative hazard rate, which is floored at zero'
      : 'is wider than any hazard rate can explain';
  return doubt(
    'unfitted-cds-quote',
    `${name}: the ${tenor} quote of ${bpText(quoted, 1)} ${cause}. Its curve gives ${bpText(fitted, 1)} there.`,
    { name, tenor },
  );
}

export function checkName({
  name,
  notional = 1,
  recovery = 0,
  defaulted,
  spreads,
  upfronts = {},
  coupon,
}: PoolName): void {
  demand(notional >= 0 && Number.isFinite(notional), `${name}: a notional cannot be ${notional}.`);
  demand(
    recovery >= 0 && (defaulted ? recovery <= 1 : recovery < 1),
    `${name}: a recovery cannot be ${percentText(recovery)}.`,
  );
  demand(defaulted || Object.keys({ ...spreads, ...upfronts }).length > 0, `${name} has no spread.`);
  for (const [tenor, upfront] of Object.entries(upfronts)) {
    demand(
      Math.abs(upfront) <= 1,
      `${name}: the ${tenor} upfront of ${percentText(upfront)} is more than the notional.`,
    );
    demand(coupon !== undefined && coupon >= 0, `${name}: an upfront needs its coupon.`);
  }
  const faulty = Object.keys(spreads).find((tenor) => !(spreads[tenor] >= 0));
  if (faulty !== undefined) throw new InputError(`${name}: the ${faulty} spread cannot be ${bpText(spreads[faulty])}.`);
}

/** Bootstraps every surviving name's own curve. */
export function namedPool(names: PoolName[], valuation: Valuation, usualRecovery: number): BuiltPool {
  demand(names.length <= MAX_POOL_NAMES, `A pool has at most ${counted(MAX_POOL_NAMES, 'name')}.`);
  names.forEach(checkName);
  const filled = names.map((entry) => ({
    ...entry,
    notional: entry.notional ?? 1,
    recovery: entry.recovery ?? usualRecovery,
  }));
  const alive = filled.filter(isAlive);
  const dead = filled.filter(({ defaulted }) => defaulted);
  demand(alive.length > 0, 'The pool has no surviving name with a notional.');
  const aliveNotional = sum(alive.map(({ notional }) => notional));
  const originalNotional = sum(filled.map(({ notional }) => notional));

  const contracts = new Map<string, Contract>();
  const contractOf = (tenor: string) => {
    const contract = contracts.get(tenor) ?? valuation.singleName({ tenor });
    contracts.set(tenor, contract);
    return contract;
  };
  const remarks: Remark[] = [];
  const expired = unique(alive.flatMap(({ spreads, upfronts }) => Object.keys({ ...spreads, ...upfronts }))).filter(
    valuation.hasExpired,
  );
  if (expired.length > 0)
    remarks.push(assumption('expired-tenors', `Tenors that have expired are passed over: ${expired.join(', ')}.`));
  const parSpreads: PoolName['spreads'][] = [];
  const credits = alive.map(({ name, notional, recovery, spreads, upfronts = {}, coupon = 0 }) => {
    const quotes = Object.keys({ ...spreads, ...upfronts })
      .filter((tenor) => !expired.includes(tenor))
      .map((tenor) => ({
        tenor,
        contract: contractOf(tenor),
        ...(tenor in upfronts
          ? { spread: coupon, upfront: upfronts[tenor] }
          : { spread: spreads[tenor], upfront: undefined }),
      }));
    demand(quotes.length > 0, `${name} is quoted only at tenors that have expired.`);
    const { curve, misses } = bootstrapHazard(quotes, recovery);
    remarks.push(...misses.map((miss) => missRemark(name, miss)));
    const atPar = quotes.map(({ tenor, contract, spread, upfront }) => [
      tenor,
      upfront === undefined ? spread : parSpread(cdsLegs(contract, curve, recovery)),
    ]);
    parSpreads.push(Object.fromEntries(atPar));
    return { name, count: 1, weight: notional / aliveNotional, recovery, hazard: curve };
  });

  const realisedLoss = sum(dead.map(({ notional, recovery }) => notional * (1 - recovery))) / originalNotional;
  if (dead.length > 0)
    remarks.push(
      assumption(
        'pool-defaults',
        `${counted(dead.length, 'past default')} lost ${percentText(realisedLoss)} of the pool. Prices are per unit of the notional that remains.`,
      ),
    );
  let survivor = 0;
  return {
    pool: { credits, isLarge: false, realisedLoss, surviving: aliveNotional / originalNotional },
    names: names.map((entry) =>
      isAlive(entry) ? { ...entry, spreads: parSpreads[survivor++], upfronts: undefined } : entry,
    ),
    remarks,
  };
}
