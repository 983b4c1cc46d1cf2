// One distribution of hazard paths that meets every quote of an index on one date. It extends the implied copula of Hull and
// White (2006) by minimum relative entropy, and docs/methods/joint.md has the method.
import { LossEngine } from '../../loss/engine.ts';
import type { Contract } from '../../market/conventions.ts';
import { withIndexCurve } from '../../market/indices/curve.ts';
import { lastTimeOf } from '../../market/legs.ts';
import type { Market, PoolAssumptions } from '../../market/market.ts';
import { type Pool, scaleHazards } from '../../market/pool.ts';
import { levelOf, modelLevel, styleOf, type QuoteSet, type TrancheQuote } from '../../market/quotes.ts';
import { byTenor } from '../../market/tenor.ts';
import { extent, sum, unique } from '../../math/arrays.ts';
import { accelerator } from '../../math/fixedPoint.ts';
import { Memo } from '../../math/memo.ts';
import type { Aim } from '../implied/fit.ts';
import { equalised } from '../implied/states.ts';
import { type Chain, extendedTo, knotsFor } from './chain.ts';
import { amountAt, constraintsOf, type PricedQuote, pricedOn } from './constraints.ts';
import { LossTable, type JointRecovery } from './lossTable.ts';
import { aroundOne, commonFactor, creditSpreads, exposureOf, NamePricer, worstMiss } from './multiples.ts';
import type { Stage } from './newton.ts';
import { legsUnder } from './pathSums.ts';
import { learnPrior, type PriorName, priorWeights, type Shape, STEP_PRIORS, USUAL_SHAPE } from './prior.ts';
import { jointMarketOf, type JointMarket } from './quotes.ts';
import { fitTilt, type Problem, solveTilt, type Tilt } from './tilt.ts';

export { amountAt };

export interface JointOptions extends PoolAssumptions {
  /** Takes the fit nearest the prior anywhere between bid and offer, instead of at the mids. */
  insideBidOffer?: boolean;
  /** Treats a pool of named credits as that many equal names. */
  equalNames?: boolean;
  /** What the fit stays nearest to: a prior `learned` from the quotes, unless this is `even`. */
  prior?: PriorName;
}

export interface FittedQuote extends PricedQuote {
  /** The model's level, in the style of `quote`. */
  level: number;
  isMet: boolean;
}

/** A fit on one table of losses. */
interface Solution {
  table: LossTable;
  priced: PricedQuote[];
  /** Its amounts are the quotes' that are no basis, in their order. */
  problem: Problem;
  tilt: Tilt;
  /** Of a learned prior. */
  shape?: Shape;
}

export interface JointFit extends Omit<JointMarket, 'quotes'>, Omit<Solution, 'priced'> {
  quotes: FittedQuote[];
  aim: Aim;
  prior: PriorName;
  /** Where names keep their own spreads: their pool as it is quoted, the factor on them all, and the largest miss of any after it. */
  names?: { pool: Pool; factor: number; miss: number };
}

type Choices = Required<Pick<JointOptions, 'insideBidOffer' | 'prior'>>;

/** A hundredth of a basis point, running. */
const EXACT = { spread: 1e-6, upfront: 5e-6 };
const MOST_ROUNDS = 80;
/** Where quotes conflict deeply the rounds can swing about, so after this many each goes only part of the way. */
const QUICK_ROUNDS = 12;
const SLOW_STEP = 0.5;
/** In proportion. Rounds stop on a level, so it is far too fine to show as a step in a price. */
const NAMES_SETTLED = 2e-5;
const SHAPE_SETTLED = 1e-4;
/** The shape moves with the names, so each of their rounds need only bring it this near. */
const SHAPE_NEAR = 0.1;
const ROUGH_ROUNDS = 2;
const ROUGH_STAGE = { ridge: 1e-3, tolerance: 3e-3 };
/** Each round sets the bands at the last one's annuities, which leaves a hundredth of what they were out by. */
const BAND_ROUNDS = 3;

function isMet(quote: TrancheQuote, level: number, aim: Aim): boolean {
  const { bid = levelOf(quote), offer = levelOf(quote) } = aim === 'mid' ? {} : quote;
  return level >= bid - EXACT[styleOf(quote)] && level <= offer + EXACT[styleOf(quote)];
}

/** A start for the search: the hazard rate that the first tenor's quotes pay for, less since most paths are below the mean. */
function firstShape(priced: PricedQuote[]): Shape {
  const first = priced.filter(({ tenor }) => tenor === priced[0].tenor);
  const spreads = first.map(({ quote, size, legs }) => ((quote.detach - quote.attach) * size) / legs.annuity.constant);
  const tranches = sum(spreads.filter((_, i) => !first[i].isIndex));
  return USUAL_SHAPE.with(0, Math.log(0.5 * Math.max(tranches, extent(spreads).high)));
}

/** Once a quote has moved by more than this, in proportion, a search from the prior is quicker than one from the last fit. */
const NEAR_QUOTES = 0.1;

/** The last solution lends its legs if its table is the same. If its quotes are near too, it is `earlier`, and starts the search. */
function posed(day: JointMarket, table: LossTable, choices: Choices, last?: Solution) {
  const knots = last?.problem.knots ?? knotsFor(day.quotes.map(({ contract }) => lastTimeOf(contract.schedule)));
  const priced = pricedOn(knots, day.quotes, table, last?.table === table ? last.priced : undefined);
  const earlier = last?.priced.every(({ size }, i) => Math.abs(priced[i].size / size - 1) < NEAR_QUOTES)
    ? last
    : undefined;
  const shape = choices.prior === 'even' ? undefined : (earlier?.shape ?? firstShape(priced));
  const prior = earlier?.problem.prior ?? priorWeights(knots, STEP_PRIORS[choices.prior], shape);
  const problem = { knots, prior, ...constraintsOf(priced, choices.insideBidOffer, earlier?.tilt.chain) };
  return { table, priced, problem, shape, earlier };
}

const followed = (problem: Problem, { tilt }: Solution, stage?: Stage): Tilt =>
  solveTilt(problem, tilt.multipliers, stage, tilt.covariance);

function solved(day: JointMarket, table: LossTable, choices: Choices, settled: number, last?: Solution): Solution {
  const { problem, shape, priced, earlier } = posed(day, table, choices, last);
  const warm = earlier && followed(problem, earlier);
  const tilt = warm?.converged ? warm : fitTilt(problem);
  return { table, priced, problem, tilt, ...(shape && learnPrior({ shape, problem, tilt }, settled)) };
}

/** Within a few percent of the quotes. Where they conflict, a close fit takes many steps to follow a large move in the names. */
function roughlySolved(day: JointMarket, table: LossTable, choices: Choices, last?: Solution): Solution {
  const { earlier, ...given } = posed(day, table, choices, last);
  const { problem } = given;
  const tilt = earlier ? followed(problem, earlier, ROUGH_STAGE) : fitTilt(problem, ROUGH_STAGE);
  return { ...given, tilt };
}

/** A band of spreads is worth its width times an annuity, which is known only from a fit. */
const usesBands = ({ problem, tilt }: Solution): boolean =>
  problem.gives.some((give, i) => give.band && Math.abs(tilt.means[i]) > 1e-7);

function fitOf(day: JointMarket, { priced, ...solution }: Solution, { insideBidOffer, prior }: Choices): JointFit {
  const levels = priced.map(({ quote, legs }) => modelLevel(quote, legsUnder(solution.tilt.chain, legs)));
  const leavesMids = priced.some(({ quote }, i) => quote.bid !== undefined && !isMet(quote, levels[i], 'mid'));
  const hasBands = priced.some(({ quote }) => quote.bid !== undefined);
  const aim = insideBidOffer && hasBands ? 'band' : leavesMids ? 'near' : 'mid';
  const quotes = priced.map((entry, i) => ({ ...entry, level: levels[i], isMet: isMet(entry.quote, levels[i], aim) }));
  return { ...day, ...solution, quotes, aim, prior };
}

/** The members on their own curves, before they were scaled to the index. */
const quotedPoolOf = ({ pool, scaling }: Market): Pool => (scaling ? scaleHazards(pool, 1 / scaling.factor) : pool);

/** Solves each name's multiple for its spread, up to one factor on them all, fits again, and repeats. */
function fitOnNames(day: JointMarket, rule: JointRecovery, choices: Choices): JointFit {
  const { contract } = day.market;
  const engine = new LossEngine(day.market.pool, contract.schedule);
  const pool = quotedPoolOf(day.market);
  const spreads = creditSpreads(pool, contract);
  const weights = pool.credits.map(({ weight }) => weight);
  const logsOf = (values: number[]) => values.map((value, i) => (spreads[i] > 0 ? Math.log(value) : 0));
  const namesUnder = (table: LossTable, chain: Chain) => {
    const pricer = new NamePricer(table, exposureOf(chain, contract.schedule));
    const factor = commonFactor(pricer, spreads, weights);
    return { pricer, factor, miss: worstMiss(pricer, spreads, factor) };
  };

  let accelerated = accelerator();
  let multiples = aroundOne(spreads, weights);
  let solution: Solution | undefined;
  for (let round = 1; ; round++) {
    const table = new LossTable(engine, multiples, rule);
    solution =
      round <= ROUGH_ROUNDS
        ? roughlySolved(day, table, choices, solution)
        : solved(day, table, choices, SHAPE_NEAR, solution);
    if (round === ROUGH_ROUNDS + 1) accelerated = accelerator();
    const { pricer, factor, miss } = namesUnder(table, solution.tilt.chain);
    if ((miss < NAMES_SETTLED && round >= ROUGH_ROUNDS + BAND_ROUNDS) || round === MOST_ROUNDS)
      return { ...fitOf(day, solution, choices), names: { pool, factor, miss } };
    const logs = logsOf(multiples);
    const wanted = spreads.map((spread, i) => pricer.multipleFor(i, factor * spread));
    const step = logsOf(aroundOne(wanted, weights)).map((log, i) => log - logs[i]);
    const next = round <= QUICK_ROUNDS ? accelerated(logs, step) : logs.map((log, i) => log + SLOW_STEP * step[i]);
    multiples = aroundOne(
      next.map((log, i) => (spreads[i] > 0 ? Math.exp(log) : 0)),
      weights,
    );
  }
}

/** The fit's paths, or others made from them, as far as a contract runs. */
export const pathsFor = (fit: JointFit, { schedule }: Contract, chain = fit.tilt.chain): Chain =>
  extendedTo(chain, lastTimeOf(schedule), STEP_PRIORS[fit.prior]);

/** A fit holds about 15 MB. */
const fits = new Memo<JointFit>(3);
/** By all but the quotes' levels: the last solution, whose legs and multipliers start the next edit's. */
const starts = new Memo<Solution>(2);

export function forgetJointFits(): void {
  fits.clear();
  starts.clear();
}

/** Recoveries fall with each default unless `recovery` is a number. */
export function fitJoint(sets: QuoteSet[], given: JointOptions): JointFit {
  const {
    conventions,
    rates,
    recovery,
    calendar,
    indices,
    indexNames,
    pool,
    largePool,
    equalNames,
    insideBidOffer = false,
    prior = 'learned',
  } = given;
  // Callers say the same thing in several ways, and all must find the one fit.
  const surface = sets.toSorted(byTenor).map((set) => withIndexCurve(set, sets, indices));
  const fixed = recovery === 'hamilton' ? undefined : recovery;
  const options = { conventions, rates, recovery: fixed, calendar, indices, indexNames, pool, largePool };
  const rule = typeof recovery === 'number' ? 'fixed' : 'falling';
  const choices = { insideBidOffer, prior };
  const settings = JSON.stringify([options, equalNames, choices]);

  return fits.get(settings + JSON.stringify(surface), () => {
    const day = jointMarketOf(surface, options);
    const { market } = day;
    if (market.names && !equalNames) return fitOnNames(day, rule, choices);
    const alike = equalised(market.pool);
    const credits = [{ ...alike.credits[0], recovery: market.recovery }];
    const equal = { ...alike, credits };
    const layout =
      settings +
      JSON.stringify([
        { ...equal, credits: credits.map(({ count, recovery: own }) => [count, own]) },
        unique(day.quotes.map(({ contract }) => contract)).map(({ schedule }) => schedule),
        day.quotes.map(({ tenor, quote, isIndex }) => [tenor, quote.attach, quote.detach, isIndex]),
      ]);
    const last = starts.peek(layout);
    const table = last?.table ?? new LossTable(new LossEngine(equal, market.contract.schedule), [1], rule);
    let solution = solved(day, table, choices, SHAPE_SETTLED, last);
    for (let round = 0; round < BAND_ROUNDS && usesBands(solution); round++)
      solution = solved(day, table, choices, SHAPE_SETTLED, solution);
    if (solution.tilt.converged) starts.put(layout, solution);
    return fitOf(day, solution, choices);
  });
}
