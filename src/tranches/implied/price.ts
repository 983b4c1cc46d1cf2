import { calibrate, type Calibration, type CalibrationOptions } from '../../copulas/implied/calibrate.ts';
import { fitWeights, goalAt, goalsOf, isMet, levelUnder, spreadBounds } from '../../copulas/implied/fit.ts';
import { roughness } from '../../copulas/implied/grid.ts';
import { mixTrancheLegs } from '../../copulas/implied/states.ts';
import { parSpread } from '../../market/legs.ts';
import type { Market } from '../../market/market.ts';
import {
  checkStrikes,
  levelOf,
  type QuoteSet,
  type QuoteStyle,
  requote,
  type Strikes,
  styleOf,
} from '../../market/quotes.ts';
import type { Goal } from '../../math/programme.ts';
import { priceCurves } from '../compound.ts';
import { correlationModel } from '../model.ts';
import { strikesOf, type SkewModel } from '../skewModel.ts';
import { modelOfTable, skewTableOf } from '../skewTable.ts';
import { priceFromLegs, type TranchePrice } from '../tranchePrice.ts';
import { type FitReport, fitReport } from './report.ts';
import { scaledPriceRemarks, targetOf, type Bespoke, type Target } from './target.ts';

export interface ImpliedOptions extends CalibrationOptions {
  /** The quoted ones unless given. */
  tranches?: Strikes[];
  coupon?: number;
  bespoke?: Bespoke;
  /** Also gives each price's sensitivity to each quote. */
  sensitivities?: boolean;
}

export interface ImpliedPrice extends TranchePrice {
  /** The par spreads that other probabilities on the same scenarios give, while fitting as well. Null where the scenarios themselves depend on the fit. */
  low: number | null;
  high: number | null;
  /** Every flat Gaussian correlation that gives the same par spread, under the same recovery rule. */
  compound: number[];
}

/** The index is the tranche from 0 to 1. */
export interface QuoteSensitivity extends Strikes {
  style: QuoteStyle;
  /** The change in each priced tranche's par spread, per unit of the quote. Null where the moved quote cannot be fitted. */
  parSpreads: number[] | null;
}

export interface ImpliedCopula extends FitReport {
  tranches: ImpliedPrice[];
  sensitivities?: QuoteSensitivity[];
}

const heldBy = ({ tranches, index, holdsIndex }: Calibration) => (holdsIndex ? [...tranches, index] : tranches);

/** The quotes as constraints. One that the fit missed is held where the fit put it. */
function boundingGoals(calibration: Calibration): Goal[] {
  const { weights, aim } = calibration;
  return heldBy(calibration).flatMap((instrument) =>
    isMet(instrument, weights, aim)
      ? goalsOf(instrument, aim === 'mid' ? aim : 'band')
      : [goalAt(instrument, levelUnder(instrument, weights))],
  );
}

const BUMP = { spread: 1e-6, upfront: 1e-5 };

/** Each quote is moved both ways and refitted on the same scenarios, with the other quotes fixed. */
function sensitivitiesOf(calibration: Calibration, spreadsUnder: (moved: Calibration) => number[]): QuoteSensitivity[] {
  const { hazards, states, aim, smoothing } = calibration;
  const instruments = heldBy(calibration);
  return instruments.map(({ quote, legs }, i) => {
    const style = styleOf(quote);
    const [down, up] = [-1, 1].map((sign) => {
      const moved = instruments.with(i, {
        legs,
        quote: requote(quote, { [style]: levelOf(quote) + sign * BUMP[style] }),
      });
      const fit = fitWeights(moved, roughness(hazards, states.length), aim, smoothing);
      return fit.isMet ? spreadsUnder({ ...calibration, ...fit }) : undefined;
    });
    return {
      attach: quote.attach,
      detach: quote.detach,
      style,
      parSpreads: down && up ? up.map((spread, j) => (spread - down[j]) / (2 * BUMP[style])) : null,
    };
  });
}

export function pricesOn(
  target: Target,
  calibration: Calibration,
  tranches: Strikes[],
  coupon?: number,
): Omit<ImpliedPrice, 'compound'>[] {
  const goals = boundingGoals(calibration);
  const { tranches: fitted } = calibration;
  // The quoted tranches on the index's own pool were priced in every state for the fit.
  const isFitted = target.engine === calibration.engine && tranches.every((tranche, i) => tranche === fitted[i]?.quote);
  const byScenario = isFitted
    ? tranches.map((_, i) => fitted[i].legs)
    : target.engine.legsByScenario(target.scenarios, tranches);
  return byScenario.map((legs, i) => {
    const price = priceFromLegs(tranches[i], mixTrancheLegs(legs, target.scenarios.weights), coupon);
    const { low, high } = target.hasBounds ? spreadBounds(legs, goals) : { low: null, high: null };
    return { ...price, low, high };
  });
}

/** The search for every root tries some seventy correlations, and a table needs 25. That pays once names differ. */
function compoundModel(market: Market, tranches: Strikes[]): SkewModel {
  const model = correlationModel(market);

  const table =
    market.pool.credits.length > 1 && !market.pool.isLarge ? skewTableOf(model, strikesOf(tranches)) : undefined;
  return table ? modelOfTable(table) : model;
}

/** Fits Hull and White's (2006) implied copula to a quote set, and prices tranches with it. Recovery is `hamilton` unless given. */
export function impliedCopula(set: QuoteSet, options: ImpliedOptions = {}): ImpliedCopula {
  options.tranches?.forEach(checkStrikes);
  const calibration = calibrate(set, options);
  const report = fitReport(set, calibration);
  const tranches = options.tranches ?? calibration.tranches.map(({ quote }) => quote);
  const targetFor = (fitted: Calibration) => targetOf(set, options, fitted, options.bespoke);
  const target = targetFor(calibration);
  const prices = pricesOn(target, calibration, tranches, options.coupon);
  const curves = priceCurves(
    compoundModel(target.market, tranches),
    prices.map(({ attach, detach, parSpread: spread }) => ({ attach, detach, upfront: 0, spread })),
  );

  const spreadsUnder = (moved: Calibration) => {
    const { engine, scenarios } = targetFor(moved);
    return engine.trancheLegs(scenarios, tranches).map(parSpread);
  };
  return {
    ...report,
    tranches: prices.map((price, i) => ({ ...price, compound: curves[i].roots() })),
    sensitivities: options.sensitivities ? sensitivitiesOf(calibration, spreadsUnder) : undefined,
    remarks: [...report.remarks, ...target.remarks, ...scaledPriceRemarks(target, tranches)],
  };
}
