import { inMarket } from '../../market/days/marketOn.ts';
import { trancheLabel } from '../../market/quotes.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { defineAnalysis, type Wants } from '../core/record.ts';
import { requiredSet, type Source } from '../core/source.ts';
import {
  basisOn,
  dealChecks,
  type DealInputs,
  dealOffers,
  marketRequest,
  readDeal,
  underlyingOf,
} from '../shared/deal.ts';
import { DEAL_OPTIONS, type DealParameters, positionOf } from '../shared/dealOptions.ts';
import { ARBITRAGE_PARTS, MODEL_PARTS } from './checkParts.ts';
import { DEAL_PARTS } from './dealParts.ts';
import { type PriceInputs, runPrice } from './result.ts';
import { readTicket } from './ticket.ts';

export const needsOf = (wants: Wants): PriceInputs['needs'] => ({
  prices: wants(...Object.keys(DEAL_PARTS)),
  range: wants('range'),
  mix: wants('mix'),
  models: wants(...Object.keys(MODEL_PARTS)),
  tranchelets: wants('tranchelet-spreads', 'tranchelets'),
});

/** The deal under no one model, and so under no what-if: for the comparison of all models, and for the bounds. */
function readUnmodelled(source: Source, set: StoredSet, terms: DealParameters): DealInputs {
  const underlying = underlyingOf(set, terms);
  return {
    request: marketRequest(source, set, terms),
    underlying,
    basis: basisOn(set, source.marketOf(set), [`Deal: ${trancheLabel(positionOf(terms))} ${underlying}`]),
    offers: dealOffers(source, set, terms, []),
  };
}

export default defineAnalysis({
  id: 'price',
  summary: "price tranches on a pool, at a correlation or from an index's quotes",
  options: DEAL_OPTIONS,

  read(source, terms, wants): PriceInputs {
    const set = requiredSet(source);
    const needs = needsOf(wants);
    const { notional, ...strikes } = positionOf(terms);
    const { pool, names, spread, term = set.tenor, whatIf, coupon = 'par' } = terms;
    const unmodelled = readUnmodelled(source, set, terms);
    const deal = needs.prices || needs.tranchelets ? readDeal(source, set, terms) : unmodelled;
    const tranches = [strikes];
    const isOnIndex = (pool ?? names ?? spread) === undefined && term === set.tenor;
    const isBookable = whatIf === undefined && !deal.request.start && !deal.request.second;
    const isAtOneCorrelation = deal !== unmodelled && (whatIf === 'flat' || whatIf === 'deco');
    return {
      ...deal,
      checks: isAtOneCorrelation ? undefined : dealChecks(source, set, terms),
      tranches,
      coupon,
      notional,
      needs: { ...needs, range: needs.range && isBookable },
      unmodelled,
      ticket: wants('ticket') && isBookable ? readTicket(source, set, terms) : undefined,
      bounded: wants('consistency', 'bounds')
        ? { ...inMarket(source.marketOf(set), { tranches }), isOnIndex }
        : undefined,
    };
  },

  basis: ({ basis }) => basis,
  tasks: () => import('./tasks.ts'),
  run: runPrice,
  parts: { ...DEAL_PARTS, ...MODEL_PARTS, ...ARBITRAGE_PARTS },
  choices: ({ offers = {} }) => offers,
});
