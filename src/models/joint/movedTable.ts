// The joint copula in a moved market. Its paths stay, and the names' multiples of the common hazard follow their spreads.
import { equalised } from '../../copulas/implied/states.ts';
import type { Chain } from '../../copulas/joint/chain.ts';
import { atScaledHazards, LossTable } from '../../copulas/joint/lossTable.ts';
import { creditSpreads, exposureOf, legsOfTable, NamePricer } from '../../copulas/joint/multiples.ts';
import { LossEngine } from '../../loss/engine.ts';
import { cumulativeRate } from '../../market/curve.ts';
import type { Market } from '../../market/market.ts';
import { type Pool, poolMean, poolSpread } from '../../market/pool.ts';
import { dot } from '../../math/arrays.ts';
import type { JointTarget } from '../../tranches/joint/target.ts';
import { scaleToFollow } from '../hazardScale.ts';

/** Whether a target takes a market's different names as equal ones. */
export const isEqualised = ({ table }: JointTarget, { pool }: Market): boolean =>
  table.multiples.length < pool.credits.length;

function equalNamesOf({ pool }: Market): Pool {
  const [credit] = equalised(pool).credits;
  return { ...pool, credits: [{ ...credit, recovery: poolMean(pool, ({ recovery }) => recovery) }] };
}

/** Whether the pools differ only by one factor on their hazards. */
function areProportional(before: Pool, after: Pool, years: number): boolean {
  const ratioAt = (i: number) =>
    cumulativeRate(after.credits[i].hazard, years) / cumulativeRate(before.credits[i].hazard, years);
  return (
    before.credits.length === after.credits.length &&
    before.surviving === after.surviving &&
    before.realisedLoss === after.realisedLoss &&
    before.credits.every(({ name, count, weight, recovery }, i) => {
      const other = after.credits[i];
      const isSame =
        name === other.name && count === other.count && weight === other.weight && recovery === other.recovery;
      return isSame && (i === 0 || Math.abs(ratioAt(i) / ratioAt(0) - 1) < 1e-9);
    })
  );
}

/** Where the model has a name far tighter than its curve does, a fall in spread must not take it below zero. */
const LEAST_SPREAD_KEPT = 0.1;

/** The multiples at which each name's spread under the model has moved by as much as on its own curve. */
export function multiplesFollowing({ table, chain }: JointTarget, before: Market, after: Pool): number[] {
  const { pool, contract } = before;
  const pricer = new NamePricer(table, exposureOf(chain, contract.schedule));
  const then = creditSpreads(pool, contract);
  const now = creditSpreads(after, contract);
  const known = new Map(pool.credits.map(({ name }, i) => [name, i]));
  return after.credits.map(({ name }, i) => {
    const from = pool.credits.at(i)?.name === name ? i : known.get(name);
    if (from === undefined) {
      const shares = pool.credits.map(({ count, weight }) => count * weight);
      return (dot(shares, table.multiples) * now[i]) / poolSpread(pool, contract);
    }
    if (now[i] === then[from]) return table.multiples[from];
    const spread = pricer.spread(from);
    return pricer.multipleFor(from, Math.max(spread + now[i] - then[from], LEAST_SPREAD_KEPT * spread));
  });
}

/** The table of losses for a target that has moved from one market to another, or to other paths. */
export function tableAfter(target: JointTarget, before: Market, chain: Chain, after: Market): LossTable {
  const { rule, multiples } = target.table;
  const rebuilt = (pool: Pool, own: number[]) =>
    new LossTable(new LossEngine(pool, after.contract.schedule), own, rule);
  const table = areProportional(before.pool, after.pool, before.contract.years)
    ? target.table
    : isEqualised(target, before)
      ? rebuilt(equalNamesOf(after), multiples)
      : rebuilt(after.pool, multiplesFollowing(target, before, after.pool));

  // A table of many names takes milliseconds, so the search reads between the points of one.
  const { lost, retired } = table.base(1);
  const exposure = exposureOf(chain, after.contract.schedule);
  const poolLegs = legsOfTable(exposureOf(target.chain, before.contract.schedule), target.table.base(1));
  const factor = scaleToFollow(before, after, poolLegs, (tried) =>
    legsOfTable(exposure, { lost: atScaledHazards(lost, tried), retired: atScaledHazards(retired, tried) }),
  );
  return table.scaled(factor);
}
