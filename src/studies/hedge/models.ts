import type { SetInMarket } from '../../market/days/marketOn.ts';
import type { Legs } from '../../market/legs.ts';
import { marketOfQuotes, type Market } from '../../market/market.ts';
import type { TrancheQuote } from '../../market/quotes.ts';
import { toPercent } from '../../market/units.ts';
import { demand, orWhyNot } from '../../math/errors.ts';
import type { PoolModel } from '../../models/model.ts';
import { modelOf } from '../../models/registry.ts';
import type { ModelSpec } from '../../models/spec.ts';
import { priceCurves } from '../../tranches/compound.ts';
import { correlationModel, type CorrelationModel } from '../../tranches/model.ts';
import { trancheLegsOf } from '../../valuation/valuation.ts';
import { FAMILY_NAMES, type FamilyName } from '../../copulas/families.ts';

// What each model says of the tranches when it is fitted to one market and carried to another.

/** The models that are fitted to a single date in every test. The parametric copulas take longer, and are added on request. */
export const FITTED_MODELS = ['compound', 'base', 'mapped', 'implied', 'joint'] as const;
export type FittedModel = (typeof FITTED_MODELS)[number] | FamilyName;
export type HedgeModel = 'none' | FittedModel | 'regression';

export const fittedModels = (hasParametric: boolean): FittedModel[] => [
  ...FITTED_MODELS,
  ...(hasParametric ? FAMILY_NAMES : []),
];

/** A parametric copula has an entry only where it was tested. */
export type ByModel<Value> = Record<Exclude<HedgeModel, FamilyName>, Value> & Partial<Record<FamilyName, Value>>;

export interface Stage extends SetInMarket {
  market: Market;
  model: CorrelationModel;
}

export function stageOf({ set, options }: SetInMarket): Stage {
  const market = marketOfQuotes(set, options);
  return { set, options, market, model: correlationModel(market) };
}

/** Each quoted tranche's legs on a market, or why the model has none. */
type Carried = (to: Stage) => (Legs | string)[];

type Fitter = (from: Stage, quotes: TrancheQuote[]) => Carried;

/** A strike at either end of the pool needs no correlation. */
const isEnd = ({ engine }: CorrelationModel, strike: number): boolean => [0, 1].includes(engine.currentStrike(strike));

const compound: Fitter = ({ model }, quotes) => {
  const held = priceCurves(model, quotes).map((curve, i) =>
    isEnd(model, quotes[i].attach) && isEnd(model, quotes[i].detach) ? 0 : curve.roots(undefined, 1).at(0),
  );
  return (to) =>
    held.map((correlation, i) =>
      correlation === undefined
        ? 'No compound correlation gives the quote.'
        : to.model.legs(correlation, [quotes[i]])[0],
    );
};

/** A model of the registry, fitted to the earlier date. It follows the index as it does in a book's risk. */
function fitted(spec: ModelSpec, from: Stage) {
  const { set, options, market } = from;
  const model = modelOf(spec);
  const fit = model.fit(spec, { set, options, index: market, surface: [from] });
  return { fit, title: model.title, onIndex: fit.on({ market, tenor: set.tenor }) };
}

/** A tranche is priced only where both of its own strikes were solved, and never off an extrapolated skew. */
function offSolvedStrikes({ model }: Stage, moved: PoolModel, quote: TrancheQuote): Legs | string {
  const isMissing = (strike: number) =>
    !isEnd(model, strike) && !moved.correlations?.points.some(({ indexStrike }) => indexStrike === strike);
  const missing = [quote.attach, quote.detach].find(isMissing);
  return missing === undefined
    ? trancheLegsOf(moved, quote)
    : `There is no base correlation at ${toPercent(missing)}%.`;
}

/** The strikes stay where they are, or slide as if the moved index were another pool. */
const skewBy =
  (mapping: ModelSpec['mapping']): Fitter =>
  (from, quotes) => {
    const { onIndex } = fitted({ mapping, interpolation: 'spline' }, from);
    return ({ market }) => {
      const moved = onIndex.movedTo(market, mapping === 'dd' ? undefined : from.market);
      return quotes.map((quote) => offSolvedStrikes(from, moved, quote));
    };
  };

/** A flexible model that misses the quotes has failed. One with a few parameters always misses them a little. */
const marking =
  (model: string): Fitter =>
  (from, quotes) => {
    const { fit, title, onIndex } = fitted({ model, equalNames: true }, from);
    demand(fit.meetsQuotes || fit.parameters, `${title} does not fit the quotes.`);
    return ({ market }) => {
      const moved = market === from.market ? onIndex : onIndex.movedTo(market);
      return quotes.map((quote) => trancheLegsOf(moved, quote));
    };
  };

const FITTERS: Partial<Record<FittedModel, Fitter>> = { compound, base: skewBy('dd'), mapped: skewBy('lp') };

/** For each quote, its legs on `from` and on each of the `others`, or why the model has none. */
export function carriedLegs(
  name: FittedModel,
  quotes: TrancheQuote[],
  from: Stage,
  others: Stage[],
): (Legs[] | string)[] {
  const byStage = orWhyNot(() => [from, ...others].map((FITTERS[name] ?? marking(name))(from, quotes)));
  return quotes.map((_, i) => {
    if (typeof byStage === 'string') return byStage;
    const own = byStage.map((legs) => legs[i]);
    return own.find((legs) => typeof legs === 'string') ?? own.filter((legs) => typeof legs !== 'string');
  });
}
