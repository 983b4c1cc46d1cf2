import type price from '../../../analyses/price/analysis.ts';
import { type DealParameters, positionOf, termOf } from '../../../analyses/shared/dealOptions.ts';
import { dayOf, isoDate } from '../../../market/dates.ts';
import type { QuoteSet } from '../../../market/quotes.ts';
import { tenorYears } from '../../../market/tenor.ts';
import type { Trade } from '../../../market/trade.ts';
import type { Prices } from '../../../valuation/price.ts';
import type { View } from '../../parts/useAnalysis.ts';
import { attempt } from '../../store/notices.ts';
import { bookTrades } from '../../store/trades.ts';

function tradeOf(terms: DealParameters, [set, ...others]: QuoteSet[], prices: Prices): Omit<Trade, 'id'> {
  const { pool, names, spread } = terms;
  const { tenor = set.tenor, maturity } = termOf(terms);
  const [{ coupon, upfront }] = prices.tranches;
  // Under textbook conventions a tenor has no date. One that is not quoted is booked to end exactly that many years on.
  const isQuoted = [set, ...others].some((own) => own.tenor === tenor);
  const byYears = isQuoted ? undefined : isoDate(dayOf(set.date) + Math.round(365 * tenorYears(tenor)));
  return {
    date: set.date,
    index: set.index,
    series: set.series,
    tenor,
    maturity: prices.maturity ?? maturity ?? byYears,
    ...positionOf(terms),
    ...(pool ? { pool } : { names, poolSpread: spread }),
    coupon,
    upfront,
  };
}

/** The book holds no what-if, forward start or mixed pool. Nor does it take a price for earlier inputs. */
export function BookButton({ of: { parameters, inputs, outcome } }: { of: View<typeof price> }) {
  const { quotes, otherTenors = [], start, second } = inputs?.request ?? {};
  if (!quotes || parameters.whatIf || start || second) return null;
  const prices = outcome.result?.prices;
  const book = () => attempt(async () => prices && bookTrades([tradeOf(parameters, [quotes, ...otherTenors], prices)]));
  return (
    <button disabled={!prices} onClick={book}>
      Book at this price
    </button>
  );
}
