// A trade ticket: the best trade for a view or the user's own legs, with all that a trader asks before booking.
import type { TenorView } from '../../copulas/joint/view.ts';
import { moneyText } from '../../market/money.ts';
import { assumption, doubt, isRemark, type Remark, unsafe } from '../../market/remarks.ts';
import { percentText, someOf, toPercent } from '../../market/units.ts';
import { dot, sum } from '../../math/arrays.ts';
import { orWhyNot, unlessRefused, within } from '../../math/errors.ts';
import { type Beliefs, beliefsOn, type Copula } from './beliefs.ts';
import { type BestTrade, bestTrade, FULL_CONVICTION, type TradeLimits } from './bestTrade.ts';
import {
  costOverMid,
  type Exposure,
  exposureOf,
  type Leg,
  legsOfOrders,
  type Order,
  profitByScenario,
  type Tradeable,
  tradeablesOf,
} from './instruments.ts';
import { indexEquivalents, markedBy, type Marking, ticketMarks, upfrontOf } from './marks.ts';
import { type Prospects, prospectsOf } from './prospects.ts';

export interface TicketRequest {
  copula: Copula;
  view?: TenorView;
  marking: Marking;
  limits: TradeLimits;
  /** Where a quote has no bid and offer: the share of its spread between the mid and each. */
  cost: number;
  /** The user's own legs. With none, the best trade is sought. */
  orders: Order[];
}

/** What every ticket shows, on Implied and on Price. */
export interface TicketFigures extends Prospects {
  /** Under the view, held to maturity, discounted and after costs. */
  expectedProfit: number;
  /** The clean upfronts of all legs, received. */
  upfront: number;
  /** A year's coupons, received. */
  carry: number;
  /** These two are the marking model's, and null where it cannot give them. */
  indexEquivalent: number | null;
  dayOneProfit: number | null;
}

export interface Ticket {
  legs: (Leg & { upfront: number; expectedProfit: number })[];
  isOwn: boolean;
  /** Absent where there are no legs. */
  figures?: TicketFigures;
  /** What crossing from the mids to the legs' levels costs. */
  cost: number;
  single?: Leg & { expectedProfit: number };
  restraint?: BestTrade['restraint'];
  remarks: Remark[];
}

export const carryOf = (exposures: Exposure[]): number => 0 - sum(exposures.map(({ size, coupon }) => size * coupon));

/** A trade that rounds to its budget is not over it. */
const OVER_BUDGET = 1.005;

function restraintRemark({ legs, restraint }: BestTrade, { limit }: TradeLimits, currency?: string): Remark | false {
  const bar = `${toPercent(FULL_CONVICTION)}% of what it risks`;
  const texts = {
    'no-edge': 'No trade pays for its bid and offer under this view.',
    limit: `The limit of ${moneyText(limit, currency)} a leg keeps this trade below its budget.`,
    faint:
      legs.length > 0
        ? `The view is faint, so the trade is small: it expects to make less than ${bar}.`
        : 'The view is too faint to trade: what it would make is too little for the risk.',
  };
  return restraint !== undefined && assumption(`trade-${restraint}`, texts[restraint]);
}

function costRemark(tradeables: Tradeable[], legs: Leg[], cost: number): Remark | false {
  const assumed = legs.filter((leg) =>
    tradeables.some(({ label, isCostAssumed }) => label === leg.label && isCostAssumed),
  );
  const labels = someOf(assumed.map(({ label }) => label));
  const text = `There is no bid and offer for ${labels}, so each is taken to lie ${percentText(cost, 1)} of the spread from the mid.`;
  return assumed.length > 0 && assumption('assumed-cost', text);
}

function sought({ marking, limits }: TicketRequest, beliefs: Beliefs, tradeables: Tradeable[]): BestTrade {
  const equivalentsOf = (leg: Leg) =>
    within('A trade with no index delta needs the marking model', () => indexEquivalents(markedBy(marking), leg));
  return bestTrade({ ...beliefs, tradeables, limits, equivalentsOf });
}

export function ticketFor(request: TicketRequest): Ticket {
  const { copula, view, marking, limits, cost, orders } = request;
  const shaped = 'sets' in copula ? copula.options.tenor : copula.set.tenor;
  const isAcrossTenors = limits.acrossTenors || orders.some(({ quote }) => !quote.startsWith(`${shaped} `));
  const beliefs = beliefsOn(copula, view, isAcrossTenors);
  const { market, board, weights, samples } = beliefs;
  const currency = market.index.terms?.currency;
  const tradeables = tradeablesOf(market, cost);
  const own = legsOfOrders(tradeables, orders);
  const isOwn = own.length > 0;
  const best = isOwn || !view ? undefined : sought(request, beliefs, tradeables);
  const legs = best?.legs ?? own;
  const remarks = best ? [restraintRemark(best, limits, currency)].filter(isRemark) : [];
  if (legs.length === 0) return { legs: [], isOwn, cost: 0, restraint: best?.restraint, remarks };

  const profitOf = (leg: Leg) => dot(weights, profitByScenario(board, tradeables, [leg]));
  const tradeableOf = (leg: Leg) => tradeables.filter(({ label }) => label === leg.label)[0];
  const exposures = legs.map((leg) => exposureOf(tradeables, leg));
  const prospects = prospectsOf(samples, exposures, limits.confidence);
  const marks = orWhyNot(() => ticketMarks(markedBy(marking), legs));
  const upfront = (leg: Leg) =>
    unlessRefused(() => upfrontOf(markedBy(marking), leg)) ??
    (leg.style === 'upfront' ? leg.level : (leg.level - leg.coupon) * tradeableOf(leg).fitted.annuity);
  const worst = Math.max(prospects.shortfall.view, prospects.shortfall.market);
  const priced = legs.map((leg) => ({ ...leg, upfront: upfront(leg), expectedProfit: profitOf(leg) }));
  return {
    legs: priced,
    isOwn,
    figures: {
      ...prospects,
      expectedProfit: sum(legs.map(profitOf)),
      upfront: 0 - sum(priced.map((leg, at) => exposures[at].size * leg.upfront)),
      carry: carryOf(exposures),
      ...(typeof marks === 'string' ? { indexEquivalent: null, dayOneProfit: null } : marks),
    },
    cost: sum(legs.map((leg, at) => exposures[at].size * costOverMid(tradeableOf(leg), leg.level))),
    single: best?.single && { ...best.single, expectedProfit: profitOf(best.single) },
    restraint: best?.restraint,
    remarks: [
      ...remarks,
      costRemark(tradeables, legs, cost),
      worst > OVER_BUDGET * limits.budget &&
        doubt('over-budget', `This trade risks ${moneyText(worst, currency)}, which is more than your budget.`),
      best?.converged === false &&
        unsafe(
          'trade-unconfirmed',
          'This trade is within the budget, but the search could not confirm that it is the best.',
        ),
      typeof marks === 'string' && doubt('ticket-unmarked', `The marking model cannot value this trade. ${marks}`),
    ].filter(isRemark),
  };
}
