// Each name's effect on a base tranche under the joint copula. The paths and the other names stay, so a default tells
// nothing of the rest.
import { distributionsOn, POINTS } from '../../copulas/joint/chain.ts';
import { defaultChances, type LossTable, recoveredBy, tabulated } from '../../copulas/joint/lossTable.ts';
import type { Market } from '../../market/market.ts';
import { nameCount, poolSpread } from '../../market/pool.ts';
import { counted } from '../../market/units.ts';
import { clamp, groupBy } from '../../math/arrays.ts';
import { memoised, once } from '../../math/memo.ts';
import type { JointTarget } from '../../tranches/joint/target.ts';
import type { PoolModel } from '../model.ts';
import { type NameEffects, nameMovesOf, noEffects, withCurves, withEffect } from '../nameEffects.ts';
import { isEqualised, multiplesFollowing } from './movedTable.ts';
import type { Curve } from '../../market/curve.ts';
import { cdsLegs } from '../../market/hazard.ts';
import { sumLegs, upfrontOver } from '../../market/legs.ts';

/** The sweep keeps a distribution for every name. */
const MOST_NAMES_AT_RISK = 2500;

type Payoff = (amount: number) => number;

/** By point and then credit: what the default of one name adds to the mean of a payoff, and the change if it is certain. */
interface Swept {
  marginal: Float64Array[];
  defaulted: Float64Array[];
}

function marginalsOf(
  table: LossTable,
  chances: Float64Array[],
  kind: 'loss' | 'recovery' | 'notional',
  payoff: Payoff,
) {
  const total = table.engine.total(kind);
  const isNothing = payoff(total.lattice.size * total.lattice.unit) === 0;
  return chances.map((now) => {
    const effects = new Float64Array(now.length);
    if (!isNothing) total.effects(now, payoff, effects);
    return effects;
  });
}

function withOwnRecoveries(
  table: LossTable,
  chances: Float64Array[],
  kind: 'loss' | 'recovery',
  payoff: Payoff,
): Swept {
  const marginal = marginalsOf(table, chances, kind, payoff);
  return {
    marginal,
    defaulted: marginal.map((row, point) => row.map((effect, i) => effect * (1 - chances[point][i]))),
  };
}

/** A name that defaults today recovers its own rate, and the survivors' recoveries then fall from the start. */
function withFallingRecoveries(
  table: LossTable,
  chances: Float64Array[],
  kind: 'loss' | 'recovery',
  payoff: Payoff,
): Swept {
  const amountAt = (share: number) => (kind === 'loss' ? share - recoveredBy(share) : recoveredBy(share));
  const before: Payoff = (share) => payoff(amountAt(share));
  const means = tabulated(table.defaulted, before);
  const defaulted = chances.map((now) => new Float64Array(now.length));
  const { credits } = table.engine.pool;
  for (const alike of groupBy([...credits.keys()], (i) => `${credits[i].weight} ${credits[i].recovery}`).values()) {
    const { weight, recovery } = credits[alike[0]];
    const own = weight * (kind === 'loss' ? 1 - recovery : recovery);
    const after: Payoff = (share) => payoff(own + (1 - weight) * amountAt(share / (1 - weight)));
    const withName = tabulated(table.defaulted, after);
    marginalsOf(table, chances, 'notional', after).forEach((effects, point) => {
      for (const i of alike) defaulted[point][i] = withName[point] - chances[point][i] * effects[i] - means[point];
    });
  }
  return { marginal: marginalsOf(table, chances, 'notional', before), defaulted };
}

/** A table serves every maturity of the index's pool, so its sweeps are kept with it. */
const sweepsOf = memoised((table: LossTable) => {
  const chances = Array.from(POINTS, (hazard) => defaultChances(table.multiples, hazard));
  const sweep = table.rule === 'falling' ? withFallingRecoveries : withOwnRecoveries;
  const at = memoised((cap: number) => ({
    lost: sweep(table, chances, 'loss', (loss) => Math.min(loss, cap)),
    amortised: sweep(table, chances, 'recovery', (recovered) => clamp(recovered - (1 - cap), 0, cap)),
  }));
  return { chances, at };
}, new WeakMap());

function effectsAt({ table, chain, engine }: JointTarget, rises: Float64Array[], strike: number): NameEffects {
  const { lost, amortised } = sweepsOf(table).at(engine.currentStrike(strike));
  const effects = noEffects(engine);
  const { wider, defaulted } = effects;
  const credits = table.multiples.length;
  distributionsOn(chain, engine.schedule).forEach((masses, date) => {
    for (let point = 0; point < masses.length; point++) {
      const mass = masses[point];
      const rise = rises[point];
      const lostByRise = lost.marginal[point];
      const lostByDefault = lost.defaulted[point];
      const amortisedByRise = amortised.marginal[point];
      const amortisedByDefault = amortised.defaulted[point];
      for (let i = 0, at = date * credits; mass > 1e-14 && i < credits; i++, at++) {
        wider.lost[at] += mass * rise[i] * lostByRise[i];
        wider.retired[at] += mass * rise[i] * (lostByRise[i] + amortisedByRise[i]);
        defaulted.lost[at] += mass * lostByDefault[i];
        defaulted.retired[at] += mass * (lostByDefault[i] + amortisedByDefault[i]);
      }
    }
  });
  return effects;
}

/**
 * By point and credit: the rise in a name's chance of default for its wider curve. Under falling recoveries its default
 * also costs the others, so each rise is sized for the pool's value to change as it does on the names' own curves.
 */
function risesFor(target: JointTarget, market: Market, widened: Curve[]): Float64Array[] {
  const { pool, contract } = market;
  const multiples = multiplesFollowing(target, market, withCurves(pool, widened));
  const rises = sweepsOf(target.table).chances.map((now, point) =>
    defaultChances(multiples, POINTS[point]).map((chance, i) => chance - now[i]),
  );
  const coupon = market.terms?.coupon ?? poolSpread(pool, contract);
  const { wider } = effectsAt(target, rises, 1);
  const zeros = new Float64Array(contract.schedule.times.length);
  const sizes = pool.credits.map(({ weight, hazard, recovery }, i) => {
    const { lost, retired } = withEffect({ notional: 0, lost: zeros, retired: zeros }, wider, i);
    const byModel = upfrontOver(coupon, sumLegs(contract.schedule, 0, lost, retired));
    const [before, after] = [hazard, widened[i]].map((curve) =>
      upfrontOver(coupon, cdsLegs(contract, curve, recovery)),
    );
    return byModel > 0 ? (weight * (after - before)) / byModel : 0;
  });
  return rises.map((row) => row.map((rise, i) => rise * sizes[i]));
}

export function jointNameMoves(target: JointTarget, market: Market): PoolModel['nameMoves'] {
  const { pool } = market;
  if (target.isMixed) return 'Risk by name is for a pool that follows one index.';
  if (pool.isLarge || nameCount(pool) > MOST_NAMES_AT_RISK)
    return `Under the joint copula, risk by name needs a finite pool of at most ${counted(MOST_NAMES_AT_RISK, 'name')}.`;
  if (isEqualised(target, market)) return undefined;
  return (widened) => {
    const rises = once(() => risesFor(target, market, widened));
    return nameMovesOf(memoised(target.bases), (strike) => effectsAt(target, rises(), strike));
  };
}
