// A pool on the joint copula's paths. One that is not the index's carries the index's basis, so that a pool like the index
// prices as the index.
import { type JointFit, pathsFor } from '../../copulas/joint/fit.ts';
import { LossTable } from '../../copulas/joint/lossTable.ts';
import { bespokeTable, creditSpreads, exposureOf, legsOfTable, tableAtSpread } from '../../copulas/joint/multiples.ts';
import { LossEngine } from '../../loss/engine.ts';
import { equalPool, namedPool, namesAlike, type PoolInput, type PoolName } from '../../market/buildPool.ts';
import type { Contract } from '../../market/conventions.ts';
import { parSpread } from '../../market/legs.ts';
import type { Market } from '../../market/market.ts';
import { poolSpread } from '../../market/pool.ts';
import { levelOf } from '../../market/quotes.ts';
import { assumption, type Remark, unsafe } from '../../market/remarks.ts';
import { fixed, percentText } from '../../market/units.ts';
import { clamp, unique } from '../../math/arrays.ts';
import { unlessRefused } from '../../math/errors.ts';
import { linear } from '../../math/interpolation.ts';
import { asQuoted } from '../../copulas/implied/view.ts';
import { missText, nameMissOn } from './nameMisses.ts';

/** Misses below this, in proportion, are not worth a word. */
const NAME_TOLERANCE = 1e-4;

const exposureTo = (fit: JointFit, contract: Contract) => exposureOf(pathsFor(fit, contract), contract.schedule);

/** The par spread of the index's pool under the model. */
const modelSpread = (fit: JointFit, contract: Contract): number =>
  parSpread(legsOfTable(exposureTo(fit, contract), fit.table.base(1)));

/** Beyond its first and last quotes a name's curve is only carried on flat. This is the nearest contract within them. */
export function withinCurves(market: Market, names: PoolName[], contract: Contract): Contract {
  const quoted = unique(names.flatMap(({ spreads }) => Object.keys(spreads))).flatMap(
    (tenor) => unlessRefused(() => market.valuation.index({ tenor })) ?? [],
  );
  const known = [market.contract, ...quoted].sort((a, b) => a.years - b.years);
  const longest = known[known.length - 1];
  return contract.years < known[0].years ? known[0] : contract.years > longest.years ? longest : contract;
}

/** A single name is worth its own curve, and a pool that is given as one spread is quoted as an index is. */
export const isSeveralNames = (pool?: PoolInput): pool is { names: PoolName[] } =>
  pool !== undefined && 'names' in pool && pool.names.length > 1;

/** The model's spread for the index's pool over that of its members' own curves. It is 1 where there are none. */
function basisToMembers(fit: JointFit, contract: Contract): number {
  if (!fit.names) return 1;
  const known = withinCurves(fit.market, fit.market.names ?? [], contract);
  return modelSpread(fit, known) / poolSpread(fit.names.pool, known);
}

/** The same over the index's quote, which is flat beyond the quoted tenors. Where it has none, the members give its level. */
function basisToIndex(fit: JointFit, contract: Contract): number {
  const levels = fit.quotes.filter(({ isIndex }) => isIndex);
  const years = levels.map((entry) => entry.contract.years);
  const ratios = levels.map((entry) => modelSpread(fit, entry.contract) / asQuoted(entry, levelOf(entry.quote)));
  if (levels.length < 2) return ratios[0] ?? basisToMembers(fit, contract);
  return linear(years, ratios)(clamp(contract.years, years[0], years[years.length - 1]));
}

/**
 * Names are treated as the index's were. Beside equal names, each meets its spread to the deal's maturity. Beside members, each
 * meets it at their tenor, since the paths were fitted with that dispersion, and one factor then takes the pool to its own.
 */
function tableOf(
  fit: JointFit,
  { pool, names, isLikeMembers }: Pick<Market, 'pool' | 'names'> & { isLikeMembers: boolean },
  contract: Contract,
  remarks: Remark[],
): LossTable {
  const members = names && fit.names;
  const followed = isLikeMembers ? members : undefined;
  const matched = members ? fit.market.contract : contract;
  const factor = followed?.factor ?? basisToIndex(fit, matched);
  const spreads = creditSpreads(pool, matched).map((spread) => factor * spread);
  const indexSpread = modelSpread(fit, matched);
  const { table, miss } = bespokeTable(
    new LossEngine(pool, contract.schedule),
    fit.table.rule,
    exposureTo(fit, matched),
    spreads,
    spreads.map((spread) => spread / indexSpread),
  );
  const term = members ? `${fit.anchor.tenor} spread` : "spread to the deal's maturity";
  const times = Math.abs(factor - 1) < NAME_TOLERANCE ? '' : `, times ${fixed(factor, 4)} for the index's basis`;
  remarks.push(
    miss < NAME_TOLERANCE
      ? assumption(
          'cds-repriced',
          `Each name's hazard rate is the multiple of the index's that gives its ${term}${times}.`,
        )
      : unsafe(
          'cds-not-repriced',
          `No multiple of the index's hazard rate reprices every name: the worst is missed by ${percentText(miss)} of its spread.`,
        ),
  );
  const known = followed && names ? withinCurves(fit.market, names, contract) : contract;
  const ownSpread = poolSpread(pool, known);
  if (matched.years === contract.years || ownSpread <= 0) return table;

  const basis = (followed ? basisToMembers : basisToIndex)(fit, known);
  // Off its own curves, the pool's spread keeps its ratio to the index's.
  const spread = (basis * ownSpread * modelSpread(fit, contract)) / modelSpread(fit, known);
  const scaled = tableAtSpread(table, exposureTo(fit, contract), spread);
  const misses = missText(nameMissOn(scaled, exposureTo(fit, known), creditSpreads(pool, known), basis));
  const text = `To ${fixed(known.years, 1)} years the pool has its own spread, times ${fixed(basis, 4)} for the index's basis. Its names then miss theirs by ${misses}.`;
  if (known.years !== matched.years) remarks.push(assumption('names-missed', text));
  return scaled;
}

/** A pool on a contract: the index's own, so many names like the index's, or a bespoke one. */
export function placed(
  fit: JointFit,
  { pool: input, isAtOwnSpreads }: { pool?: PoolInput; isAtOwnSpreads?: boolean },
  contract: Contract,
  remarks: Remark[],
): { market: Market; table: LossTable } {
  const { table: own, market: index } = fit;
  const { isLarge } = index.pool;
  const isNamed = input !== undefined && 'names' in input;
  if (!isNamed && (input?.spread ?? input?.hazard) === undefined) {
    if (input?.count === undefined) return { market: { ...index, contract }, table: own };
    const spread = poolSpread(index.pool, index.contract);
    const [{ hazard }] = equalPool({ spread }, index.contract, index.recovery).credits;
    const pool = { ...namesAlike(input.count, hazard, index.recovery), isLarge };
    const table = new LossTable(new LossEngine(pool, contract.schedule), [1], own.rule);
    return {
      market: { ...index, pool, contract, names: undefined },
      // The members' multiples average 1, but a wide name can default only once, so equal names at 1 lose more.
      table: fit.names ? tableAtSpread(table, exposureTo(fit, contract), modelSpread(fit, contract)) : table,
    };
  }

  const built = isNamed
    ? namedPool(input.names, index.valuation, index.recovery)
    : {
        pool: equalPool({ ...input, count: input?.count ?? index.terms?.survivors }, contract, index.recovery),
        names: undefined,
        remarks: [],
      };
  remarks.push(...built.remarks);
  const pool = { ...built.pool, isLarge };
  const isLikeMembers = isSeveralNames(input) && !isAtOwnSpreads;
  return {
    market: { ...index, pool, contract, names: built.names, scaling: undefined, indexSpread: undefined },
    table: tableOf(fit, { pool, names: built.names, isLikeMembers }, contract, remarks),
  };
}
