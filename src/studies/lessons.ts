// The small experiments behind the lessons, all on 125 equal names like iTraxx's on 2005-08-30.
import { lossDistribution } from '../loss/distribution.ts';
import { NO_TRANCHE } from '../loss/engine.ts';
import type { Scenarios } from '../loss/scenarios.ts';
import { DEFAULT_RECOVERY, INDEX_NAMES } from '../market/assumptions.ts';
import { parSpread, upfrontOver } from '../market/legs.ts';
import { marketOfQuotes } from '../market/market.ts';
import { type QuoteSet, type Strikes, valueAtQuote } from '../market/quotes.ts';
import { clamp, evenGrid } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { findRoot } from '../math/roots.ts';
import { correlationModel, type CorrelationModel } from '../tranches/model.ts';
import type { Interpolation } from '../models/spec.ts';
import { requestedModel } from '../valuation/request.ts';
import { impliedSkew, solveSkew } from '../tranches/skew.ts';
import { ITRAXX, TEXTBOOK } from './hullWhite.ts';
import { skewCurve } from '../tranches/skewCurve.ts';

const INDEX: Strikes = { attach: 0, detach: 1 };
const [EQUITY, MEZZANINE] = ITRAXX.tranches;
const SPREAD = ITRAXX.indexSpread ?? NaN;

const modelAt = (indexSpread = SPREAD) => correlationModel(marketOfQuotes({ ...ITRAXX, indexSpread }, TEXTBOOK));

export const poolLossAfter = (defaults: number, recovery: number): number => (defaults * (1 - recovery)) / INDEX_NAMES;

export const shareLost = ({ attach, detach }: Strikes, poolLoss: number): number =>
  clamp((poolLoss - attach) / (detach - attach), 0, 1);

export const withMezzanineAt = (spread: number): QuoteSet => ({
  ...ITRAXX,
  tranches: ITRAXX.tranches.with(1, { ...MEZZANINE, spread }),
});

const PRICED = [...ITRAXX.tranches, INDEX].map(({ attach, detach }) => ({ attach, detach }));

const outcomeOf = ({ engine }: CorrelationModel, scenarios: Scenarios) => ({
  ...lossDistribution(engine, scenarios),
  tranches: engine
    .trancheLegs(scenarios, PRICED)
    .map((legs, i) => ({ ...PRICED[i], parSpread: parSpread(legs), expectedLoss: legs.expectedLoss })),
});

export type LossOutcome = ReturnType<typeof outcomeOf>;

export function lossesAt({ correlation, indexSpread }: { correlation: number; indexSpread: number }): LossOutcome {
  const model = modelAt(indexSpread);
  return outcomeOf(model, model.copula(correlation));
}

/** The 3-6% spread against one correlation for both its strikes, and against that at 6% with the equity's held at 3%. */
export function mezzanineCurves(quote: number) {
  const { skew, model, curves } = solveSkew(withMezzanineAt(quote), TEXTBOOK);
  const [equity, { compound, base }] = skew.tranches;
  const lower = equity.base === null ? NO_TRANCHE : model.baseTranche(equity.base, EQUITY.detach);
  const byBase = evenGrid(0, 0.42, 22).map((x) => ({
    x,
    y: parSpread(model.engine.legsBetween(lower, model.baseTranche(x, MEZZANINE.detach))),
  }));
  return { flat: curves[1].points, byBase, compound, base };
}

/** A calm world and a crisis. The calm one's hazard rate is whatever reprices the index. */
export function twoWorlds({
  chance,
  crisisHazard,
}: {
  chance: number;
  crisisHazard: number;
}): LossOutcome & { calmHazard: number } {
  const model = modelAt();
  const scenariosAt = (calm: number): Scenarios => ({
    weights: [1 - chance, chance],
    defaultProbabilities: (scenario, date, into) =>
      into.fill(-Math.expm1(-[calm, crisisHazard][scenario] * model.engine.schedule.times[date])),
  });
  const calm = findRoot((hazard) => upfrontOver(SPREAD, model.engine.trancheLegs(scenariosAt(hazard), [INDEX])[0]), {
    low: 0,
    high: 0.1,
    guess: 0.005,
    rises: true,
  });
  demand(calm.converged, 'This crisis alone costs more than the index pays. Make it rarer or milder.');
  return { ...outcomeOf(model, scenariosAt(calm.x)), calmHazard: calm.x };
}

/** Two worlds on a grid of hazard rates: each is split between its neighbours there, so as to keep its rate. */
export function worldsOnGrid(worlds: { hazard: number; chance: number }[], hazards: number[]): number[] {
  const weights = hazards.map(() => 0);
  for (const { hazard, chance } of worlds) {
    const above = Math.max(
      hazards.findIndex((point) => point >= hazard),
      1,
    );
    const share = (hazard - hazards[above - 1]) / (hazards[above] - hazards[above - 1]);
    weights[above - 1] += chance * (1 - share);
    weights[above] += chance * share;
  }
  return weights;
}

const BASIS_POINT = 1e-4;

/** The profit of selling equity protection at its quote, per unit of notional, with and without index protection for its delta. */
export function hedgedEquity(correlationMove: number) {
  const correlation = impliedSkew(ITRAXX, TEXTBOOK).tranches[0].base ?? NaN;
  const valuesAt = (spreadMove: number, level: number) => {
    const [equity, index] = modelAt(SPREAD + spreadMove).legs(level, [EQUITY, INDEX]);
    return { equity: valueAtQuote(EQUITY, equity), index: upfrontOver(SPREAD, index) };
  };
  const [down, up] = [-BASIS_POINT, BASIS_POINT].map((move) => valuesAt(move, correlation));
  const delta = (up.equity - down.equity) / (up.index - down.index);
  const profits = evenGrid(-15, 30, 10).map((bp) => {
    const { equity, index } = valuesAt(bp * BASIS_POINT, correlation + correlationMove);
    return { spreadMove: bp * BASIS_POINT, alone: -equity, hedged: delta * index - equity };
  });
  return { correlation, delta, profits };
}

export interface Shocks {
  spreadMove: number;
  defaults: number;
  correlationMove: number;
}

/** For each tranche, sold and hedged with the index: the profit from each shock alone, per unit of its notional. */
export function hedgeLeftovers(shocks: Shocks) {
  const skew = impliedSkew(ITRAXX, TEXTBOOK).tranches.map(({ base }) => base ?? NaN);
  /** To the buyer of protection, with what the defaults pay and without the upfront, which is spent.
   * Base correlations stay at their original strikes. */
  const valuesAfter = ({ spreadMove = 0, defaults = 0, correlationMove = 0 }: Partial<Shocks>) => {
    const cumulativeLoss = poolLossAfter(defaults, DEFAULT_RECOVERY);
    const set = { ...ITRAXX, indexSpread: SPREAD + spreadMove, factor: 1 - defaults / INDEX_NAMES, cumulativeLoss };
    const model = correlationModel(marketOfQuotes(set, TEXTBOOK));
    const { engine } = model;
    const bases = ITRAXX.tranches.map(({ detach }, i) => model.baseTranche(skew[i] + correlationMove, detach));
    return {
      index: set.factor * upfrontOver(SPREAD, model.legs(skew[0], [INDEX])[0]) + cumulativeLoss,
      tranches: ITRAXX.tranches.map(
        (quote, i) =>
          engine.outstandingShare(quote) *
            upfrontOver(quote.spread, engine.legsBetween(bases[i - 1] ?? NO_TRANCHE, bases[i])) +
          shareLost(quote, cumulativeLoss),
      ),
    };
  };
  const [down, now, up] = [-BASIS_POINT, 0, BASIS_POINT].map((spreadMove) => valuesAfter({ spreadMove }));
  const { spreadMove, defaults, correlationMove } = shocks;
  const shocked = [{ spreadMove }, { defaults }, { correlationMove }].map(valuesAfter);
  return ITRAXX.tranches.map(({ attach, detach }, i) => {
    const delta = (up.tranches[i] - down.tranches[i]) / (up.index - down.index);
    const [convexity, jump, correlation] = shocked.map(({ index, tranches }) => {
      const alone = now.tranches[i] - tranches[i];
      return { alone, hedged: alone + delta * (index - now.index) };
    });
    return { attach, detach, delta, convexity, jump, correlation };
  });
}

/** Base correlation from the first quoted strike to the last, as it is joined up. */
export function joinedSkew({ quote, interpolation }: { quote: number; interpolation: Interpolation }) {
  const quotes = withMezzanineAt(quote);
  const { engine, bases, correlations } = requestedModel({ ...TEXTBOOK, quotes, interpolation });
  demand(correlations !== undefined, 'These quotes have no skew.');
  const { points } = correlations;
  const model = correlationModel(marketOfQuotes(quotes, TEXTBOOK));
  const curve = skewCurve(points, interpolation === 'linear' ? 'linear' : 'spline');
  // Joining expected losses draws no correlations, so each is the one that gives that loss.
  const byLoss = (strike: number) => {
    const { expectedLoss } = engine.legsBetween(NO_TRANCHE, bases(strike));
    const root = findRoot(
      (level) => expectedLoss - model.legs(level, [{ attach: 0, detach: strike }])[0].expectedLoss,
      {
        low: 0,
        high: 0.95,
        guess: curve(strike),
        rises: true,
      },
    );
    return root.converged ? root.x : null;
  };
  const strikes = evenGrid(0.03, 0.22, 39);
  return {
    quoted: { x: points.map(({ strike }) => strike), y: points.map(({ strike }) => curve(strike)) },
    joined: { x: strikes, y: strikes.map((strike) => (interpolation === 'loss' ? byLoss(strike) : curve(strike))) },
  };
}
