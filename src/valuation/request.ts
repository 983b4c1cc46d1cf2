// From a request, as `price`, `risk` and `basket` take it, to a valuation and the pool and term that it asks for.
import type { PoolInput } from '../market/buildPool.ts';
import type { SetInMarket } from '../market/days/marketOn.ts';
import { areSiblings, withIndexCurve } from '../market/indices/curve.ts';
import type { MarketRequest, PoolAssumptions } from '../market/market.ts';
import type { QuoteSet } from '../market/quotes.ts';
import { demand } from '../math/errors.ts';
import type { FamilyName } from '../copulas/families.ts';
import { modelOf } from '../models/registry.ts';
import type { ModelSpec } from '../models/spec.ts';
import type { Reference } from './contract.ts';
import { Valuation } from './valuation.ts';
import type { PoolModel } from '../models/model.ts';
import { mainOf } from './tenors.ts';

/** The built-in models. `skew` is base correlation. */
export type Model = 'skew' | 'joint' | 'implied' | FamilyName;

/** `correlation` or `quotes` is needed; both only with the `gaussian` model. With quotes, the date, tenor and pool are the index's unless given. */
export interface ModelRequest
  extends MarketRequest, Pick<Reference, 'start' | 'second'>, Omit<ModelSpec, 'model' | 'equalNames'> {
  quotes?: QuoteSet;
  /** The pool behind the quotes; as many equal names as the index has unless given. */
  indexPool?: PoolInput;
  /** The other tenors of the same index and date. A maturity between two tenors is a blend of both. */
  otherTenors?: QuoteSet[];
  /** The index's quotes on the date of a bespoke pool's spreads, where that is another. The pool has moved with the index since. */
  poolQuotes?: QuoteSet[];
  /** What is fitted to the quotes; `skew` unless given. */
  model?: Model;
}

/** A request under any model of the registry. */
export type AnyModel<Request extends ModelRequest = ModelRequest> = Omit<Request, 'model'> & ModelSpec;

export interface Requested {
  valuation: Valuation;
  on: Reference;
}

function specOf(request: AnyModel): ModelSpec {
  const { model, mapping, interpolation, degrees, correlation, view } = request;
  const { fixedRecovery, insideBidOffer, equalNames, prior } = request;
  return {
    model,
    mapping,
    interpolation,
    degrees,
    correlation,
    view,
    fixedRecovery,
    insideBidOffer,
    equalNames,
    prior,
  };
}

function assumptionsOf(request: AnyModel): PoolAssumptions {
  const { conventions, rates, recovery, calendar, indices, indexNames, largePool, stochasticRecovery, flatIndex } =
    request;
  const pool = request.indexPool;
  return {
    conventions,
    rates,
    recovery,
    calendar,
    indices,
    indexNames,
    largePool,
    stochasticRecovery,
    flatIndex,
    pool,
  };
}

/** The first set, with those of the others that are other tenors of its index and date. */
function tenorsOf([first, ...others]: QuoteSet[], options: PoolAssumptions): SetInMarket[] {
  const siblings = others.filter((set) => set.tenor !== first.tenor && areSiblings(first, set, options.indices));
  const sets = [first, ...siblings];
  return sets.map((set) => ({ set: withIndexCurve(set, sets, options.indices), options }));
}

export function requested(request: AnyModel): Requested {
  const { correlation, quotes, otherTenors = [], poolQuotes, pool, maturity, date, start, second } = request;
  const spec = specOf(request);
  const model = modelOf(spec);
  demand(correlation !== undefined || quotes !== undefined, 'Pricing needs a correlation or quotes.');
  demand(
    correlation === undefined || !quotes || model.options.includes('correlation'),
    'With quotes, a correlation is for the gaussian model, in place of the fitted one.',
  );
  demand(
    (quotes && model.pricesPaths) || (!start && !second),
    'A forward start and a second index need the joint copula.',
  );
  demand(!request.view || (quotes && model.options.includes('view')), 'A view needs one of the implied copulas.');
  if (!quotes) return { valuation: Valuation.ofPool(request, { ...spec, correlation: correlation ?? NaN }), on: {} };

  const options = assumptionsOf(request);
  const tenor = request.tenor ?? (maturity ? undefined : quotes.tenor);
  return {
    valuation: Valuation.ofQuotes(tenorsOf([quotes, ...otherTenors], options), spec),
    on: { tenor, maturity, date, pool, start, second, poolQuotes: poolQuotes && tenorsOf(poolQuotes, options) },
  };
}

/** The model on the request's pool and term. Between two tenors, that of the nearer. */
export function requestedModel(request: AnyModel): PoolModel {
  const { valuation, on } = requested(request);
  return mainOf(valuation.sourcesOf(on)).model();
}
