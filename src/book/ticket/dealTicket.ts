// The ticket of one deal on any pool, as Price has it.
import { stepAt } from '../../copulas/joint/chain.ts';
import { fitJoint, type JointOptions } from '../../copulas/joint/fit.ts';
import type { TenorView } from '../../copulas/joint/view.ts';
import { lastTimeOf, upfrontOver } from '../../market/legs.ts';
import type { QuoteSet } from '../../market/quotes.ts';
import { recordOf } from '../../math/arrays.ts';
import { Memo } from '../../math/memo.ts';
import { type JointDeal, jointTarget, legsOn } from '../../tranches/joint/target.ts';
import { type AnyModel, requested } from '../../valuation/request.ts';
import type { Leg } from './instruments.ts';
import { ticketMarks, type TicketMarks } from './marks.ts';
import { BELIEFS, type Prospects, prospectsOf, samplesOf } from './prospects.ts';
import { jointWorld } from './worlds.ts';

export function dealMarks({ request, leg }: { request: AnyModel; leg: Leg }): TicketMarks {
  const { valuation, on } = requested(request);
  return ticketMarks({ valuation, positionOf: (own) => ({ ...own, on }) }, [leg]);
}

interface DealOnSurface {
  sets: QuoteSet[];
  options: JointOptions;
  deal: Pick<JointDeal, 'tenor' | 'maturity' | 'pool'>;
  view?: TenorView;
  /** The marking model takes a bespoke pool's spreads as they stand, where the joint copula would scale them as it does the members'. */
  isAtOwnSpreads?: boolean;
}

function beliefOn({ sets, options, deal, isAtOwnSpreads }: DealOnSurface, view?: TenorView) {
  const fit = fitJoint(sets, options);
  const target = jointTarget(fit, { ...deal, isAtOwnSpreads, view });
  const { chain, table, engine } = target;
  const { schedule } = engine;
  const world = jointWorld(chain, table, schedule.times, stepAt(chain.knots, lastTimeOf(schedule)));
  return { target, samples: samplesOf(world, { engine, scheduleOf: () => schedule }) };
}

/** Other strikes, sizes and levels on the same pool and term take the same outcomes. */
const known = new Memo<ReturnType<typeof beliefOn>>(2);

/**
 * The deal is entered `cost` above its mark, per unit outstanding. As on Implied, the copula's gap to that mark is no edge,
 * so it is given apart from the expected profit. The two add up to the deal's value under the view, less what is paid.
 */
export function dealProspects(
  input: DealOnSurface & { leg: Leg; cost: number; confidence: number },
): Prospects & { expectedProfit: number; modelGap: number } {
  const { sets, options, deal, isAtOwnSpreads, leg, cost, confidence } = input;
  const beliefs = recordOf(BELIEFS, (belief) => {
    const view = belief === 'view' ? input.view : undefined;
    return known.get(JSON.stringify([sets, options, deal, isAtOwnSpreads, view]), () => beliefOn(input, view));
  });
  const upfronts = recordOf(BELIEFS, (belief) => upfrontOver(leg.coupon, legsOn(beliefs[belief].target, leg)));
  const size = leg.notional * beliefs.market.target.engine.outstandingShare(leg);
  const entry = upfronts.market + cost;
  const samples = recordOf(BELIEFS, (belief) => beliefs[belief].samples);
  return {
    ...prospectsOf(samples, [{ ...leg, size, entry }], confidence),
    expectedProfit: size * (upfronts.view - entry),
    modelGap: size * (entry - (leg.style === 'upfront' ? leg.level : 0)),
  };
}
