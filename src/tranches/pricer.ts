// From a request to a way of pricing any strike: one correlation, an index's skew, or a model fitted to its quotes.
import { COPULA_FAMILIES, FAMILY_NAMES } from '../copulas/families.ts';
import { calibrate } from '../copulas/implied/calibrate.ts';
import { WHOLE_POOL } from '../copulas/implied/states.ts';
import { stateWeights } from '../copulas/implied/view.ts';
import { fitJoint, type JointOptions } from '../copulas/joint/fit.ts';
import { type Degrees, studentTCopula } from '../copulas/studentT.ts';
import type { LossEngine } from '../loss/engine.ts';
import type { Scenarios } from '../loss/scenarios.ts';
import type { PoolInput } from '../market/buildPool.ts';
import { withIndexCurve } from '../market/indices/curve.ts';
import { hasLevel } from '../market/indices/level.ts';
import { parSpread, type Schedule } from '../market/legs.ts';
import { buildMarket, type Market, marketOfQuotes, type MarketRequest, type MarketSpec } from '../market/market.ts';
import { poolSpread } from '../market/pool.ts';
import { aboutSet, type QuoteSet, type Strikes } from '../market/quotes.ts';
import { assumption, distinctRemarks, type Remark, unsafe, without } from '../market/remarks.ts';
import { bpText, percentText } from '../market/units.ts';
import { demand } from '../math/errors.ts';
import { type CopulaFit, fitCopula } from './copulaFit.ts';
import { fitRemark } from './fitRemark.ts';
import { fitReport } from './implied/report.ts';
import { scaledPriceRemarks, targetOf } from './implied/target.ts';
import { surfaceReport } from './joint/report.ts';
import { jointTarget, legsOn, type JointDeal } from './joint/target.ts';
import { basesByExpectedLoss } from './lossInterpolation.ts';
import { type MappedPoint, type Mapping, MAPPINGS, mapSkew } from './mapping.ts';
import { correlationModel, type CorrelationModel } from './model.ts';
import { basesOffCurve, type BaseTranches, skewCurve, type SkewCurve, skewPoints } from './skewCurve.ts';

/** Of base correlation, or of expected loss. */
export const INTERPOLATIONS = ['linear', 'spline', 'loss'] as const;
export type Interpolation = (typeof INTERPOLATIONS)[number];

export const MODELS = ['skew', 'joint', 'implied', ...FAMILY_NAMES] as const;
export type Model = (typeof MODELS)[number];

/** `correlation` or `quotes` is needed; both only with the `gaussian` model. With quotes, the date, tenor and pool are the index's unless given. */
export interface ModelRequest
  extends MarketRequest, Pick<JointDeal, 'start' | 'second' | 'view'>, Pick<JointOptions, 'insideBidOffer'> {
  correlation?: number;
  /** Student-t factors at that correlation, in place of normal ones. */
  degrees?: Degrees;
  quotes?: QuoteSet;
  /** The pool behind the quotes; as many equal names as the index has unless given. */
  indexPool?: PoolInput;
  /** Other quote sets of the same index and date, for their index spreads, and for the implied copulas. */
  otherTenors?: QuoteSet[];
  /** What is fitted to the quotes; `skew` unless given. */
  model?: Model;
  /** `lp` and `spline` unless given. */
  mapping?: Mapping;
  interpolation?: Interpolation;
}

export interface Pricer {
  market: Market;
  /** How `market` was built. */
  marketRequest: MarketSpec;
  engine: LossEngine;
  bases: BaseTranches;
  /** Where one set of scenarios prices every strike. */
  scenarios?: Scenarios;
  /** The same model on other dates. */
  scenariosOn?(schedule: Schedule): Scenarios;
  /** What must be said beside the prices of these tranches. */
  remarksOn?(tranches: Strikes[]): Remark[];
  /** Where prices come from a correlation at each strike. */
  correlations?: { model: CorrelationModel; points: MappedPoint[]; curve: SkewCurve };
  /** The market of the quotes. */
  index?: Market;
  fit?: CopulaFit;
  /** Where the model gives it, and not the market's hazards. */
  poolSpread?: number;
  remarks: Remark[];
}

export const modelOf = (market: Market, degrees?: Degrees): CorrelationModel =>
  correlationModel(market, degrees && studentTCopula(market, degrees));

const onSchedule = (market: Market, schedule: Schedule): Market => ({
  ...market,
  contract: { ...market.contract, schedule },
});

const fromScenarios = (engine: LossEngine, scenarios: Scenarios) => ({
  engine,
  scenarios,
  bases: (strike: number) => engine.baseTranches(scenarios, [strike])[0],
});

function atCorrelation(
  marketRequest: MarketSpec,
  market: Market,
  degrees: Degrees | undefined,
  correlation: number,
): Pricer {
  const model = modelOf(market, degrees);
  return {
    market,
    marketRequest,
    ...fromScenarios(model.engine, model.copula(correlation)),
    scenariosOn: (schedule) => modelOf(onSchedule(market, schedule), degrees).copula(correlation),
    correlations: { model, points: [], curve: () => correlation },
    remarks: model.remarks,
  };
}

interface Placement {
  marketRequest: MarketSpec;
  isIndexPool: boolean;
  isIndexTerm: boolean;
}

/** The priced market: the index's, with whatever the request changes. */
export function placementOf(request: ModelRequest, set: QuoteSet, index: Market): Placement {
  const { pool, date = set.date, tenor, maturity, otherTenors = [] } = request;
  const isOwnTenor = !maturity && (tenor ?? set.tenor) === set.tenor;
  const quoted = isOwnTenor ? set : otherTenors.find((other) => !maturity && other.tenor === tenor);
  const term = { date, tenor: quoted?.tenor ?? tenor, maturity: quoted?.maturity ?? maturity };
  const isIndexTerm = isOwnTenor && date === set.date;
  const indexDay = quoted ? withIndexCurve(quoted, [set, ...otherTenors], request.indices) : set;
  const common = { ...request, ...term, indexDay, indexNames: index.terms?.names, indexSpread: undefined };
  if (pool && ('names' in pool || (pool.spread ?? pool.hazard) !== undefined))
    return { marketRequest: { ...common, isBespoke: true }, isIndexPool: false, isIndexTerm };
  // At a tenor with no quote of its own, the index's pool keeps its hazard curves.
  if (pool?.count === undefined)
    return { marketRequest: { ...common, pool: request.indexPool }, isIndexPool: true, isIndexTerm };
  const level = hasLevel(indexDay) ? {} : { indexSpread: poolSpread(index.pool, index.contract) };
  const unseasoned = { ...indexDay, ...level, version: 1, factor: undefined, cumulativeLoss: undefined };
  return { marketRequest: { ...common, indexDay: unseasoned }, isIndexPool: false, isIndexTerm };
}

function offSkew(request: ModelRequest, set: QuoteSet, index: Market, market: Market) {
  const { mapping = 'lp', interpolation = 'spline', degrees } = request;
  demand(
    MAPPINGS.includes(mapping) && INTERPOLATIONS.includes(interpolation),
    `There is no mapping "${mapping}" with interpolation "${interpolation}".`,
  );
  const indexModel = modelOf(index, degrees);
  const model = market === index ? indexModel : modelOf(market, degrees);
  const skew = skewPoints(indexModel, set);
  const { points, remarks: unmapped } = mapSkew(skew.points, indexModel, model, mapping);
  demand(
    points.length > 0,
    `Under the ${mapping} mapping none of the index's strikes has a place on this pool. Try another mapping.`,
  );
  const curve = skewCurve(points, interpolation === 'linear' ? 'linear' : 'spline');
  const couponAt = (strike: number) => skew.quotes.find(({ detach }) => detach === strike)?.spread ?? 0;
  const byLoss =
    interpolation === 'loss'
      ? basesByExpectedLoss(
          model,
          points.map((point) => ({ ...point, coupon: couponAt(point.indexStrike) })),
        )
      : undefined;
  const repaired =
    byLoss && byLoss.repair > 1e-7
      ? [
          unsafe(
            'arbitrage-removed',
            `The base tranches themselves hold an arbitrage. Removing it moves an expected loss by ${bpText(byLoss.repair, 3)} of the pool.`,
          ),
        ]
      : [];
  return {
    engine: model.engine,
    bases: byLoss?.bases ?? basesOffCurve(model, curve),
    correlations: { model, points, curve },
    remarks: [...model.remarks, ...skew.remarks, ...unmapped, ...repaired],
  };
}

function underImpliedCopula(
  request: ModelRequest,
  set: QuoteSet,
  { marketRequest, isIndexPool, isIndexTerm }: Placement,
) {
  const options = { ...request, pool: request.indexPool, equalNames: true };
  const fitted = calibrate(set, options);
  const calibration = request.view ? { ...fitted, weights: stateWeights(fitted, request.view) } : fitted;
  const { tenor, date } = marketRequest;
  demand(
    date === set.date && (isIndexTerm || (tenor && !request.maturity)),
    'The implied copula prices on the date of its quotes, and to a tenor, not a maturity date.',
  );
  const pool = isIndexPool ? undefined : request.pool;
  const target = targetOf(set, options, calibration, {
    pool,
    tenor,
    otherTenors: request.otherTenors,
  });
  return {
    ...fromScenarios(target.engine, target.scenarios),
    scenariosOn: target.scenariosOn,
    remarksOn: (tranches: Strikes[]) => scaledPriceRemarks(target, tranches),
    remarks: [...calibration.market.discountRemarks, fitRemark(fitReport(set, fitted)), ...target.remarks],
  };
}

function underJointCopula(request: ModelRequest, set: QuoteSet): Pricer {
  const { date = set.date, tenor = set.tenor, otherTenors = [] } = request;
  demand(date === set.date, 'The joint copula prices on the date of its quotes.');
  const fit = fitJoint([set, ...otherTenors.filter((other) => other.tenor !== set.tenor)], {
    ...request,
    pool: request.indexPool,
  });
  const target = jointTarget(fit, { ...request, tenor });
  const report = surfaceReport(fit);
  return {
    ...target,
    marketRequest: request,
    index: fit.market,
    poolSpread: parSpread(legsOn(target, WHOLE_POOL)),
    remarks: distinctRemarks([fitRemark(report), ...report.remarks, ...target.remarks]),
  };
}

export function pricerOf(request: ModelRequest): Pricer {
  const { correlation, quotes, model = 'skew' } = request;
  demand(correlation !== undefined || quotes !== undefined, 'Pricing needs a correlation or quotes.');
  demand(
    correlation === undefined || !quotes || request.model === 'gaussian',
    'With quotes, a correlation is for the gaussian model, in place of the fitted one.',
  );
  demand(
    (quotes && model === 'joint') || (!request.start && !request.second),
    'A forward start and a second index need the joint copula.',
  );
  demand(
    !request.view || (quotes && (model === 'joint' || model === 'implied')),
    'A view needs one of the implied copulas.',
  );
  if (!quotes) return atCorrelation(request, buildMarket(request), request.degrees, correlation ?? NaN);
  if (model === 'joint') return underJointCopula(request, quotes);

  const set = withIndexCurve(quotes, request.otherTenors ?? [], request.indices);
  const index = marketOfQuotes(set, { ...request, pool: request.indexPool });
  const placement = placementOf(request, set, index);
  const { marketRequest, isIndexPool, isIndexTerm } = placement;
  const market = isIndexPool && isIndexTerm ? index : buildMarket(marketRequest);
  const indexRemarks = without(index.remarks, market.remarks).map((remark) => aboutSet(set, remark));
  const withIndex = (priced: Omit<Pricer, 'market' | 'marketRequest'>): Pricer => ({
    ...priced,
    market,
    marketRequest,
    index,
    remarks: [...priced.remarks, ...indexRemarks],
  });

  if (correlation !== undefined) return withIndex(atCorrelation(marketRequest, market, request.degrees, correlation));
  if (model === 'skew') return withIndex(offSkew(request, set, index, market));
  if (model === 'implied') return withIndex(underImpliedCopula(request, set, placement));
  demand(Object.hasOwn(COPULA_FAMILIES, model), `There is no model "${model}".`);
  const { x, ...fit } = fitCopula(model, index, set);
  const { engine, remarks } = correlationModel(market);
  const summary = `The fit has ${fit.summary}, and misses the quotes by ${percentText(fit.relativeError, 1)} of their size, as a root mean square.`;
  return withIndex({
    ...fromScenarios(engine, COPULA_FAMILIES[model].scenarios(market, x)),
    scenariosOn: (schedule) => COPULA_FAMILIES[model].scenarios(onSchedule(market, schedule), x),
    fit,
    remarks: [
      ...remarks,
      fit.converged
        ? assumption('parametric-fit', summary)
        : unsafe('fit-not-converged', `${summary} The search did not converge.`),
    ],
  });
}
