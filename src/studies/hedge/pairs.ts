import { dayOf } from '../../market/dates.ts';
import type { SetInMarket } from '../../market/days/marketOn.ts';
import { tradedAt } from '../../market/indices/level.ts';
import { identify } from '../../market/indices/names.ts';
import { levelBasisOf, setAtSpread, type Market } from '../../market/market.ts';
import {
  bySeniority,
  levelOf,
  modelLevel,
  styleOf,
  trancheLabel,
  type QuoteSet,
  type QuoteStyle,
  type Strikes,
} from '../../market/quotes.ts';
import { doubt, type Remark } from '../../market/remarks.ts';
import { tidy } from '../../market/units.ts';
import { recordOf } from '../../math/arrays.ts';
import { demand, orWhyNot } from '../../math/errors.ts';
import { outstandingQuotes } from '../../tranches/model.ts';
import { rollsOf, trackLabel, type Track } from '../tracks.ts';
import { couponOf, inStyles, restatedRemarks, type TrancheStyle, usualStyles } from '../usualStyles.ts';
import { carriedLegs, fittedModels, stageOf, type FittedModel } from './models.ts';

// Two dates in a row: how each quote moved, and how each model, fitted to the first, said that it would.

export interface HedgePair {
  track: string;
  before: SetInMarket;
  after: SetInMarket;
  isRoll: boolean;
  /** The track's, so that each tranche is scored once. */
  styles: TrancheStyle[];
  models: FittedModel[];
}

export interface Forecast {
  /** Of the quote, when the date and the index move. */
  change: number;
  /** Of the quote against the index's spread, on the earlier date. */
  slope: number;
}

export interface TrancheStep extends Strikes {
  style: QuoteStyle;
  /** The running coupon under an upfront. */
  coupon?: number;
  change: number;
  /** Or why the model has no solution. */
  forecasts: Partial<Record<FittedModel, Forecast | string>>;
  /** For one unit of protection sold at the earlier quote. Absent for a spread that no model gives an annuity. */
  position?: {
    profit: number;
    /** The index protection that hedges a slope of 1. */
    deltaPerSlope: number;
  };
}

export interface HedgeStep {
  track: string;
  from: string;
  to: string;
  models: FittedModel[];
  /** Why the pair counts for no model. */
  leftOut?: string;
  /** Of the quoted spread. */
  indexChange: number;
  /** Of one unit of index protection bought on the earlier date. */
  indexProfit: number;
  tranches: TrancheStep[];
  remarks: Remark[];
}

/** A pair fits five models or more, so few make a job. */
export const PAIRS_A_JOB = 5;

/** The share by which the index widens for a slope. */
const BUMP = 0.01;

export function hedgePairs<Set extends QuoteSet>(
  track: Track<Set>,
  inMarket: (set: Set) => SetInMarket,
  hasParametric = false,
): HedgePair[] {
  const models = fittedModels(hasParametric);
  const rolls = rollsOf(track).map(({ date }) => date);
  const days = track.sets.map((set) => inMarket(set));
  const styles = usualStyles(days.map(({ set }) => set));
  return days.slice(1).map((after, i) => ({
    track: trackLabel(track),
    before: days[i],
    after,
    isRoll: rolls.includes(after.set.date),
    styles,
    models,
  }));
}

function restatedStage(day: SetInMarket, styles: TrancheStyle[]) {
  const stage = stageOf(day);
  const tranches = inStyles(stage.model, day.set, styles);
  return { ...stage, set: { ...day.set, tranches }, remarks: restatedRemarks(day.set.tranches, tranches) };
}

function levelOn({ levels }: Market, { date }: QuoteSet): number {
  demand(levels.length > 0, `The quotes of ${date} have no index level.`);
  return levels[0].indexSpread;
}

function stepOver(pair: HedgePair): Omit<HedgeStep, 'track' | 'from' | 'to' | 'models'> {
  const { isRoll, models, styles } = pair;
  demand(!isRoll, 'The index rolled, so the two dates quote different contracts.');
  const [before, after] = [pair.before, pair.after].map((day) => restatedStage(day, styles));
  const defaultsOf = ({ pool }: Market) => [pool.surviving, pool.realisedLoss].map(tidy).join();
  const [early, late] = [before, after].map(({ set }) => identify(set).version);
  demand(
    defaultsOf(before.market) === defaultsOf(after.market) && (early ?? late) === (late ?? early),
    'The factor or the version changed, and a default is not a move in spread.',
  );
  const [spread, later] = [levelOn(before.market, before.set), levelOn(after.market, after.set)];
  const at = (set: QuoteSet, level: number) =>
    stageOf({ set: setAtSpread(set, before.market, level), options: before.options });
  const [bumped, moved] = [at(before.set, spread * (1 + BUMP)), at(after.set, later)];

  const years = (dayOf(after.set.date) - dayOf(before.set.date)) / 360;
  const indexCoupon = before.market.terms?.coupon ?? spread;
  const indexValue = (market: Market, level: number) =>
    tradedAt(level, { ...levelBasisOf(market), coupon: indexCoupon }).upfront;
  const paid = indexValue(before.market, spread);
  const indexSlope = (indexValue(before.market, spread * (1 + BUMP)) - paid) / (spread * BUMP);

  const quotes = outstandingQuotes(before.model, before.set);
  const byModel = (name: FittedModel) => carriedLegs(name, quotes, before, [bumped, moved]);
  const legs = recordOf(models, byModel);
  const remarks = [...before.model.remarks, ...before.remarks, ...after.remarks];

  const tranches = quotes.flatMap((quote, i): TrancheStep[] => {
    const next = after.set.tranches.find((other) => bySeniority(other, quote) === 0);
    if (!next || couponOf(next) !== couponOf(quote)) {
      remarks.push(
        doubt(
          'tranche-not-requoted',
          `${trancheLabel(quote)} is left out: the later date ${next ? 'quotes it in another style or at another coupon' : 'does not quote it'}.`,
        ),
      );
      return [];
    }
    const forecastOf = (name: FittedModel): Forecast | string => {
      const own = legs[name][i];
      if (typeof own === 'string') return own;
      const [start, wider, end] = own.map((each) => modelLevel(quote, each));
      return { change: end - start, slope: (wider - start) / (spread * BUMP) };
    };
    const style = styleOf(quote);
    const change = levelOf(next) - levelOf(quote);
    // One annuity turns a spread into money for every model, so that their profits differ by the hedge alone.
    const annuities = [legs.base[i], legs.compound[i], legs.implied[i]].find((own) => typeof own !== 'string');
    const worth = style === 'upfront' ? [1, 1, 1] : annuities?.map(({ annuity }) => annuity);
    return [
      {
        attach: quote.attach,
        detach: quote.detach,
        style,
        coupon: couponOf(quote),
        change,
        forecasts: recordOf(models, forecastOf),
        position: worth && { profit: quote.spread * years - change * worth[2], deltaPerSlope: worth[0] / indexSlope },
      },
    ];
  });
  return {
    indexChange: later - spread,
    indexProfit: indexValue(after.market, later) - paid - indexCoupon * years,
    tranches,
    remarks,
  };
}

/** A pair that cannot be priced gets its reason, and does not stop the rest. */
export const hedgeSteps = (pairs: HedgePair[]): HedgeStep[] =>
  pairs.map((pair) => {
    const dates = { track: pair.track, from: pair.before.set.date, to: pair.after.set.date, models: pair.models };
    const step = orWhyNot(() => stepOver(pair));
    return typeof step === 'string'
      ? { ...dates, leftOut: step, indexChange: NaN, indexProfit: NaN, tranches: [], remarks: [] }
      : { ...dates, ...step };
  });
