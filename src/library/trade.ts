// The best trade for a view, as the command gives it.
import { z } from 'zod';
import { markedBy } from '../analyses/book/summary.ts';
import { tradeForView, type TradeRequest, type ViewTrade } from '../analyses/implied/tradeForView.ts';
import type { QuoteSet } from '../market/quotes.ts';
import { normalTenor } from '../market/tenor.ts';
import type { ModelRequest } from '../valuation/request.ts';
import { bookOptions, datedMarket } from './datedSchemas.ts';
import { either, fieldsOf, flag, optional, tenor, text } from './fields.ts';
import { tenorView } from './jointSchemas.ts';
import type { DatedMarketOptions } from './quotedMarket.ts';
import { sourceOf } from './quoteStudies.ts';

export interface TradeOptions
  extends TradeRequest, DatedMarketOptions, Pick<ModelRequest, 'model' | 'mapping' | 'interpolation' | 'prior'> {}

const amount = z.number().min(1).max(1e12);
const { model, mapping, interpolation, prior } = bookOptions.shape;

export const tradeOptions = fieldsOf<TradeOptions>()({
  ...datedMarket.shape,
  model,
  mapping,
  interpolation,
  prior,
  view: either((value) => (typeof value === 'string' ? text : tenorView)),
  budget: amount,
  ...optional({
    confidence: z.number().min(0.5).max(0.999),
    limit: amount,
    cost: z.number().min(0).max(0.5),
    deltaNeutral: flag,
    acrossTenors: flag,
    locks: z.array(text),
    tenor,
  }),
});

export const tradeOfQuotes = (quotes: QuoteSet[], options: TradeOptions): ViewTrade =>
  tradeForView(
    markedBy(sourceOf(quotes, options), options),
    { ...options, tenor: options.tenor && normalTenor(options.tenor) },
    'Give the quotes of one.',
  );
