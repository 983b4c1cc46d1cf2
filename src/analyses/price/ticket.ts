// The deal as a ticket: the same figures as a trade on Implied has.
import type { Leg } from '../../book/ticket/instruments.ts';
import type { TicketFigures } from '../../book/ticket/ticket.ts';
import { trancheLabel } from '../../market/quotes.ts';
import { isOnIndexPool } from '../../market/trade.ts';
import { percentText } from '../../market/units.ts';
import { figureRows, measureColumns } from '../../tables/ticketResults.ts';
import { quoteLabel } from '../../tranches/joint/report.ts';
import type { DealPrice, PriceRequest } from '../../valuation/price.ts';
import type { AnyModel } from '../../valuation/request.ts';
import { viewNamed } from '../../workspace/desks.ts';
import { jointInput } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { type Content, table } from '../core/parts.ts';
import type { Source } from '../core/source.ts';
import type { Work } from '../core/work.ts';
import type { DealParameters } from '../shared/dealOptions.ts';
import { sharedFit, sharedJointFit } from '../shared/sharedFit.ts';
import type * as tasks from './tasks.ts';

export const DEAL_CONFIDENCE = 0.99;

export const readTicket = (
  source: Source,
  set: StoredSet,
  { dealtAt, term = set.tenor, pool, names, spread }: DealParameters,
) => ({
  surface: jointInput(source, set),
  view: viewNamed(source.deskOf(set)),
  dealtAt,
  term,
  isBespoke: !isOnIndexPool({ pool, names, poolSpread: spread }),
});

export type TicketInputs = ReturnType<typeof readTicket>;

/** At the mark, unless another level was typed for this very mark. A deal with no coupon trades at a running spread. */
function legOf({ dealtAt, term, isBespoke }: TicketInputs, price: DealPrice, notional: number, isAtPar: boolean) {
  const { attach, detach } = price;
  const mark = isAtPar ? price.parSpread : price.upfront;
  const level = dealtAt?.mark === mark ? dealtAt.level : mark;
  const leg: Leg = {
    label: isBespoke ? `${term} ${trancheLabel(price)}` : quoteLabel({ attach, detach, tenor: term }),
    tenor: term,
    attach,
    detach,
    notional,
    style: isAtPar ? 'spread' : 'upfront',
    level,
    coupon: isAtPar ? level : price.coupon,
  };
  return { leg, mark, cost: (level - mark) * (isAtPar ? price.annuity : 1) };
}

export function runTicket(
  inputs: TicketInputs,
  request: AnyModel<PriceRequest>,
  price: DealPrice,
  notional: number,
  work: Work<typeof tasks>,
) {
  const { surface, view } = inputs;
  const { leg, mark, cost } = legOf(inputs, price, notional, request.coupon === 'par');
  const { tenor, maturity, pool } = request;
  const marks = work.sharing(sharedFit(request, request.quotes)).outcome('dealMarks', { request, leg });
  const onSurface = { ...surface, view, deal: { tenor, maturity, pool }, isAtOwnSpreads: request.model !== 'joint' };
  const prospects = work
    .sharing(sharedJointFit(surface.sets[0]))
    .outcome('dealProspects', { ...onSurface, leg, cost, confidence: DEAL_CONFIDENCE });
  const figures: (TicketFigures & { modelGap: number }) | undefined = marks &&
    prospects?.result && {
      ...prospects.result,
      upfront: leg.style === 'upfront' ? -notional * price.outstanding * leg.level : 0,
      carry: -notional * price.outstanding * leg.coupon,
      ...(marks.result ?? { indexEquivalent: null, dayOneProfit: null }),
    };
  return { leg, mark, figures, hasView: view !== undefined, refusal: prospects?.error ?? marks?.error };
}

export function ticketTable(ticket: ReturnType<typeof runTicket> | undefined, currency?: string): Content | undefined {
  if (!ticket?.figures) return undefined;
  const { figures, hasView } = ticket;
  const rows = figureRows(figures, DEAL_CONFIDENCE).filter(([measure]) => hasView || !measure.endsWith('your view'));
  if (hasView) rows.splice(1, 0, ['Model gap, not counted', figures.modelGap]);
  return table('Ticket', measureColumns(currency), rows, {
    caption: `Held to maturity under ${hasView ? 'your view' : "the market's distribution"}, it has a ${percentText(figures.chanceOfLoss, 0)} chance of a loss.`,
  });
}
