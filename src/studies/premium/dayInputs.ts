// What the premium knows on one date before anything is priced.
import { checkPriced } from '../../market/correlationQuotes.ts';
import { dayOf } from '../../market/dates.ts';
import type { SetInMarket } from '../../market/days/marketOn.ts';
import { termsOf } from '../../market/indices/terms.ts';
import { buildMarket, indexSpreadOf, specOfIndex } from '../../market/market.ts';
import { checkQuoteSet, trancheLabel, type Strikes, type TrancheQuote } from '../../market/quotes.ts';
import { demand } from '../../math/errors.ts';
import { mean } from '../../math/statistics.ts';
import { correlationModel, type CorrelationModel } from '../../tranches/model.ts';
import type { StrikeBase } from './byStrike.ts';
import { SPREAD_TENOR, type CreditPanel } from './creditPanel.ts';
import type { PremiumOptions } from './days.ts';
import { runningSpread } from './fit.ts';
import { seatsFor } from './indexPool.ts';
import { matrixOn } from './physical.ts';
import { predictor } from './predict.ts';
import { yearlyProbability } from './triggers.ts';

const HIGHEST_COUNTED = 0.15;
const STALEST_DAYS = 7;

export const countedTranches = <Tranche extends Strikes>(quoted: Tranche[], chosen?: Strikes[]): Tranche[] =>
  quoted.filter((tranche) =>
    chosen ? chosen.map(trancheLabel).includes(trancheLabel(tranche)) : tranche.detach <= HIGHEST_COUNTED,
  );

/** The panel's row for a date, or why it has none. */
export function rowFor({ dates, window }: CreditPanel, date: string): number | string {
  const row = dates.findLastIndex((other) => other <= date);
  if (row < window) return `It has ${Math.max(row, 0)} daily changes behind it, and needs ${window}.`;
  return dayOf(date) - dayOf(dates[row]) > STALEST_DAYS ? `The last spreads before it are of ${dates[row]}.` : row;
}

export function dayInputs(panel: CreditPanel, { set, options: own }: SetInMarket, options: PremiumOptions) {
  const { names: indexNames, paths, seed = 1, factors = 1, spreadTenor = SPREAD_TENOR } = options;
  checkQuoteSet(set);
  checkPriced(set);
  const row = rowFor(panel, set.date);
  demand(typeof row === 'number', String(row));
  const quotes = countedTranches(set.tranches, options.tranches);
  demand(quotes.length > 0, `None of its tranches counts. It quotes ${set.tranches.map(trancheLabel).join(', ')}.`);

  const matrix = matrixOn(panel, row, options.estimator);
  const loss = panel.losses[row];
  const equation = yearlyProbability(panel.cds);
  const probability = {
    of: (spread: number) => equation.of(spread / loss),
    spreadAt: (chance: number) => loss * equation.spreadAt(chance),
  };
  const probabilities = matrix.spreads.map(probability.of);
  const indexSpread = indexSpreadOf(set, own);
  const indexProbability = indexSpread && probability.of(indexSpread);
  const { conventions, rates, calendar, indices } = own;
  // The panel's own spreads set the level. The index gives its maturity and its past defaults.
  const { survivors: size, factor, cumulativeLoss } = termsOf(set, { ...own, indexNames });
  const terms = specOfIndex(
    { ...set, indexSpread: undefined, indexUpfront: undefined, factor, cumulativeLoss },
    { conventions, rates, calendar, indices, indexNames, recovery: 1 - loss },
  );
  return {
    row,
    quotes,
    matrix,
    probabilities,
    indexProbability,
    /** What brings the names' mean default probability to the index's, where that is quoted. */
    scaleToIndex: indexProbability ? indexProbability / mean(probabilities) : undefined,
    ofIndex: correlationModel(buildMarket({ ...terms, pool: { spread: indexSpread ?? mean(matrix.spreads) } })),
    predictorAt: (scale?: number, rows = matrix.rows) =>
      predictor({
        terms,
        tranches: quotes,
        seats: seatsFor(scale ? probabilities.map((own) => probability.spreadAt(scale * own)) : matrix.spreads, size),
        rows,
        meanCorrelation: matrix.meanCorrelation,
        spreadTenor,
        probability,
        indexProbability,
        paths,
        seed,
        factors,
      }),
  };
}

export const observedSpreads = (ofIndex: CorrelationModel, quotes: TrancheQuote[], bases: StrikeBase[]) =>
  quotes.map((quote) => ({
    attach: quote.attach,
    detach: quote.detach,
    observed: runningSpread(ofIndex, quote, bases),
  }));
