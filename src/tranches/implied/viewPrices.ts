import { mixLegs } from '../../copulas/implied/states.ts';
import { asQuoted, atTiming, quotedStyle, type Board } from '../../copulas/implied/view.ts';
import { setAtSpread } from '../../market/market.ts';
import {
  levelOf,
  modelLevel,
  styleOf,
  valueAtQuote,
  type QuoteSet,
  type QuoteStyle,
  type Strikes,
} from '../../market/quotes.ts';

/** Levels are as the market says them: the index's is a quoted spread. */
export interface ViewPrice extends Strikes {
  tenor: string;
  style: QuoteStyle;
  quote: number;
  /** The fitted level, which is the quote wherever the fit is exact. */
  market: number;
  /** The quote, with the view's change in price. What the model misses the quote by is no part of a view. */
  view: number;
  /** What protection bought at the fitted level is worth under the view, per unit of notional. */
  gain: number;
}

/** `market` is the board with the market's own legs, where the view's differ. */
export function viewPrices(board: Board, weights: number[], market = board): ViewPrice[] {
  return board.instruments.map((instrument, at) => {
    const { quote, tenor, fitted } = instrument;
    const legs = mixLegs(instrument.legs, weights);
    const basis = -valueAtQuote(quote, mixLegs(market.instruments[at].legs, market.market));
    return {
      attach: quote.attach,
      detach: quote.detach,
      tenor,
      style: quotedStyle(instrument),
      quote: asQuoted(instrument, levelOf(quote)),
      market: asQuoted(instrument, fitted),
      view: asQuoted(instrument, modelLevel(quote, { ...legs, protection: legs.protection + basis })),
      gain: valueAtQuote(quote, legs, fitted),
    };
  });
}

/** The quotes that the market would show at the set's tenor if it shared the view. With no view, they are its own. */
export function quotesUnderView(set: QuoteSet, board: Board, weights: number[], timing = 0): QuoteSet {
  const prices = viewPrices(atTiming(board, timing), weights, board);
  const own = board.instruments
    .map(({ quote, isIndex }, at) => ({ quote, isIndex, price: prices[at] }))
    .filter(({ price }) => price.tenor === set.tenor);
  const tranches = own
    .filter(({ isIndex }) => !isIndex)
    .map(({ quote, price }) => {
      const { attach, detach, upfront, spread } = quote;
      return { attach, detach, upfront, spread, [styleOf(quote)]: price.view };
    });
  const index = own.find(({ isIndex }) => isIndex)?.price;
  if (!index) return { ...set, tranches };
  const level = board.index.levels.at(0)?.indexSpread ?? index.quote;
  return { ...setAtSpread(set, board.index, (level * index.view) / index.quote), tranches };
}
