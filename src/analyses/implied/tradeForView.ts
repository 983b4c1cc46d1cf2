// From a view in words to its ticket, as the command line and the library give it.
import { tradesOf, USUAL_COST } from '../../book/ticket/instruments.ts';
import { type Ticket, type TicketFigures, ticketFor } from '../../book/ticket/ticket.ts';
import { parseView } from '../../book/views/phrases.ts';
import { statedView } from '../../book/views/statedView.ts';
import { fitJoint } from '../../copulas/joint/fit.ts';
import type { TenorView } from '../../copulas/joint/view.ts';
import { identityOf, type SetIdentity, setLabel } from '../../market/quotes.ts';
import type { Remark } from '../../market/remarks.ts';
import { numbered, type Trade } from '../../market/trade.ts';
import { someOf } from '../../market/units.ts';
import { preferring } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { modelText } from '../../tables/modelText.ts';
import { fitRemark } from '../../tranches/fitRemark.ts';
import { quoteLabel, surfaceReport } from '../../tranches/joint/report.ts';
import { jointInput, marketLines, markingOn, otherTenorsOf } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import type { Source } from '../core/source.ts';

export interface TradeRequest {
  /** Statements in words, such as `index widens to 70; correlation up 5 points`, or a distribution. */
  view: string | TenorView;
  /** For the mean loss in the worst outcomes, under both the view and the market. */
  budget: number;
  /** The worst outcomes are those beyond it; 0.99 unless given. */
  confidence?: number;
  /** On each notional; 50 times the budget unless given. */
  limit?: number;
  /** Where a quote has no bid and offer, the share of its spread between the mid and each; 0.01 unless given. */
  cost?: number;
  /** No index delta at any tenor, by the marking model. */
  deltaNeutral?: boolean;
  /** Legs at every quoted tenor. */
  acrossTenors?: boolean;
  /** Quotes that a view in words must leave where they are, such as `5Y Index` or `5Y 3-6%`. */
  locks?: string[];
  /** That of a statement that names none; 5Y where it is quoted. */
  tenor?: string;
}

/** With no legs, every amount is zero. */
export interface ViewTrade extends SetIdentity, Omit<TicketFigures, 'histogram'>, Omit<Ticket, 'figures' | 'isOwn'> {
  currency?: string;
  /** How each statement was read, and what else moves. */
  readings: string[];
  /** It can be priced and simulated under, as any view. */
  view: TenorView;
  budget: number;
  confidence: number;
  histogram?: TicketFigures['histogram'];
  /** The legs, ready for the book. */
  trades: Trade[];
  assumptions: string;
  remarks: Remark[];
}

const USUAL_CONFIDENCE = 0.99;
const BUDGETS_IN_LIMIT = 50;
const NO_FIGURES = {
  expectedProfit: 0,
  chanceOfLoss: 0,
  shortfall: { view: 0, market: 0 },
  upfront: 0,
  carry: 0,
  indexEquivalent: 0,
  dayOneProfit: 0,
};

function chosenSet(source: Source, tenor: string | undefined, howToChoose: string): StoredSet {
  const { quoteSets } = source;
  const isOneDay = otherTenorsOf(source, quoteSets[0]).length === quoteSets.length - 1;
  demand(isOneDay, `A trade is on one index and date. ${howToChoose} There are ${someOf(quoteSets.map(setLabel))}.`);
  const [set] = preferring(quoteSets, (own) => own.tenor === (tenor ?? '5Y'));
  demand(!tenor || set.tenor === tenor, `${tenor} is not quoted. There are ${someOf(quoteSets.map(setLabel))}.`);
  return set;
}

/** A lock may leave out the tenor and the percent sign, and have a plain dash. */
function labelOfLock(lock: string, labels: string[], tenor: string): string {
  const plain = (text: string) => text.toLowerCase().replace('–', '-').replace(/[%\s]/g, '');
  const label = labels.find((own) => [plain(lock), plain(tenor + lock)].includes(plain(own)));
  demand(label, `There is no quote "${lock}" to lock. There are ${someOf(labels, 8)}.`);
  return label;
}

export function tradeForView(source: Source, request: TradeRequest, howToChoose: string): ViewTrade {
  const { budget, confidence = USUAL_CONFIDENCE, limit = BUDGETS_IN_LIMIT * budget, cost = USUAL_COST } = request;
  const { deltaNeutral = false, acrossTenors = false, locks = [] } = request;
  const set = chosenSet(source, request.tenor, howToChoose);
  const { sets, options } = jointInput(source, set);
  const market = source.marketOf(set);
  const marking = markingOn(source, set);
  const statements = typeof request.view === 'string' ? parseView(request.view, market.set) : [];
  const fit = fitJoint(sets, options);
  const labels = fit.quotes.map(({ quote, tenor }) => quoteLabel({ ...quote, tenor }));
  const locked = locks.map((lock) => labelOfLock(lock, labels, set.tenor));
  const { view, readings } =
    typeof request.view === 'string'
      ? statedView({ sets, options, tenors: marking.tenors, statements, tenor: set.tenor, locks: locked })
      : { view: request.view, readings: [] };

  const limits = { budget, confidence, limit, deltaNeutral, acrossTenors };
  const copula = { sets, options: { ...options, tenor: view.tenor } };
  const { legs, figures, single, restraint, ...ticket } = ticketFor({
    copula,
    view,
    marking,
    limits,
    cost,
    orders: [],
  });
  return {
    ...identityOf(set),
    currency: market.terms.currency,
    readings,
    legs,
    ...(figures ?? NO_FIGURES),
    cost: ticket.cost,
    single,
    restraint,
    budget,
    confidence,
    trades: numbered(tradesOf(legs, sets), []),
    view,
    assumptions: [...marketLines(set, market, options), `Marked by: ${modelText(marking.model)}`].join('. '),
    remarks: [...market.remarks, fitRemark(surfaceReport(fit), view.tenor), ...ticket.remarks],
  };
}
