import type price from '../../../analyses/price/analysis.ts';
import { likelyHedgesOf } from '../../../analyses/price/booked.ts';
import { DEAL_CONFIDENCE } from '../../../analyses/price/ticket.ts';
import { type DealParameters, positionOf, termOf } from '../../../analyses/shared/dealOptions.ts';
import type { Leg } from '../../../book/ticket/instruments.ts';
import { dayOf, isoDate } from '../../../market/dates.ts';
import type { QuoteSet } from '../../../market/quotes.ts';
import { tenorYears } from '../../../market/tenor.ts';
import { contractText, type Trade } from '../../../market/trade.ts';
import { MILLION, someOf } from '../../../market/units.ts';
import type { Prices } from '../../../valuation/price.ts';
import { shownOf } from '../../parts/Cards.tsx';
import { HandMadeCard } from '../../parts/HandMadeCard.tsx';
import type { View } from '../../parts/useAnalysis.ts';
import type { Question } from '../../store/question.ts';
import { BookTicket } from '../../ticket/BookTicket.tsx';
import { TicketLegs } from '../../ticket/TicketLegs.tsx';
import { TicketOutlook } from '../../ticket/TicketOutlook.tsx';

function tradeOf(terms: DealParameters, [set, ...others]: QuoteSet[], prices: Prices, leg: Leg): Omit<Trade, 'id'> {
  const { pool, names, spread } = terms;
  const { tenor = set.tenor, maturity } = termOf(terms);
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
    coupon: leg.coupon,
    [leg.style]: leg.level,
  };
}

function aboutHedgesLeft([deal]: Trade[], book: Trade[]): Question | undefined {
  const hedges = likelyHedgesOf(deal, book).map((trade) => `${trade.id} (${contractText(trade)})`);
  if (hedges.length === 0) return undefined;
  return {
    title: 'A hedge may be left open',
    text: `Booked since this deal, on the other side, and staying in the book: ${someOf(hedges)}.`,
    action: 'Take back the deal alone',
  };
}

/** The book holds no what-if, forward start or mixed pool, so those have no ticket. Nor does it take a price for earlier inputs. */
export function DealTicket({ of: view }: { of: View<typeof price> }) {
  const priced = shownOf(view, 'headline').at(0);
  const { request, prices, ticket, currency } = priced?.result ?? {};
  if (!view.inputs?.ticket || !request?.quotes || !prices || !ticket) return null;
  const { quotes, otherTenors = [] } = request;
  // The side and the size need no new price, so they never lag an edit.
  const leg = { ...ticket.leg, notional: positionOf(view.parameters).notional };
  const outlook = shownOf(view, 'ticket').at(0);
  const { figures, hasView = false } = outlook?.result.ticket ?? {};
  return (
    <HandMadeCard of={view} id="ticket" title="Ticket" dimsItself>
      <div className={priced?.isStale ? 'stale' : undefined}>
        <TicketLegs
          legs={[leg]}
          onSize={(_, notional) =>
            view.change({ side: notional > 0 ? 'buy' : 'sell', millions: Math.abs(notional) / MILLION })
          }
          onLevel={(_, level) =>
            view.change({ dealtAt: level === undefined ? undefined : { mark: ticket.mark, level } })
          }
        />
      </div>
      {(figures ?? !ticket.refusal) && (
        <TicketOutlook {...{ figures, hasView, currency }} confidence={DEAL_CONFIDENCE} isStale={outlook?.isStale} />
      )}
      {ticket.refusal && <p className="caption">{ticket.refusal}</p>}
      <BookTicket
        trades={[tradeOf(view.parameters, [quotes, ...otherTenors], prices, leg)]}
        isOutOfDate={priced?.isStale}
        beforeTakingBack={aboutHedgesLeft}
      />
    </HandMadeCard>
  );
}
