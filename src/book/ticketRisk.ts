// The risk of a trade in the quoted tranches before it is booked. It is the marking model's, so the book will agree.
import type { SetInMarket } from '../market/days/marketOn.ts';
import { addMonths, dayOf, isoDate } from '../market/dates.ts';
import type { Strikes } from '../market/quotes.ts';
import { extent, sum } from '../math/arrays.ts';
import { unlessRefused } from '../math/errors.ts';
import { memoised } from '../math/memo.ts';
import type { ModelSpec } from '../models/spec.ts';
import { type Position, type Reference, worthOf } from '../valuation/contract.ts';
import { nameRisks } from '../valuation/nameRisk.ts';
import { addedUp, tenorLabel } from '../valuation/risk.ts';
import { spreadRisks } from '../valuation/spreadRisk.ts';
import { endOf } from '../valuation/tenors.ts';
import { Valuation } from '../valuation/valuation.ts';

/** One index's quotes on a date, with the marking model. */
export interface Marking {
  tenors: SetInMarket[];
  model: ModelSpec;
}

export interface QuotedLeg extends Strikes {
  tenor: string;
  notional: number;
  coupon: number;
}

interface Ticket {
  marking: Marking;
  legs: QuotedLeg[];
}

function valued({ marking, legs }: Ticket) {
  const referenceOf = memoised((tenor: string): Reference => ({ tenor }));
  const positions = legs.map(({ tenor, ...leg }): Position => ({ ...leg, on: referenceOf(tenor) }));
  return { valuation: Valuation.ofQuotes(marking.tenors, marking.model), positions };
}

/** The index protection that has the same spread risk, by tenor. */
export type IndexEquivalents = Record<string, number>;

export function legEquivalents(ticket: Ticket): IndexEquivalents[] {
  const { valuation, positions } = valued(ticket);
  return positions.map((position) =>
    Object.fromEntries(
      spreadRisks(valuation, position).map(({ tenor, indexEquivalent }) => [
        tenorLabel(valuation, tenor),
        indexEquivalent,
      ]),
    ),
  );
}

/** Each is null where the marking model cannot give it. */
export interface TicketRisk {
  /** Over all tenors. */
  indexEquivalent: number | null;
  /** The change in value if each leg were a year shorter on today's market. */
  rollDown: number | null;
  /** The worst of any one name's default today. */
  jumpToDefault: number | null;
}

export function ticketRisk(ticket: Ticket): TicketRisk {
  const { valuation, positions } = valued(ticket);
  const totalOf = (measure: (position: Position) => number) => unlessRefused(() => sum(positions.map(measure))) ?? null;
  const yearShorter = memoised((on: Reference): Reference => {
    const end = dayOf(endOf(valuation.markets.tenors[0], on));
    return { maturity: isoDate(addMonths(end, -12)) };
  });
  const worth = (position: Position) => position.notional * worthOf(valuation.legs(position), position.coupon);
  const names = unlessRefused(() => positions.flatMap((position) => nameRisks(valuation, position)));
  const jumps = names && addedUp(names, ({ name }) => name, ['jumpToDefault']).map((name) => name.jumpToDefault);
  return {
    indexEquivalent: totalOf((position) => sum(spreadRisks(valuation, position).map((risk) => risk.indexEquivalent))),
    rollDown: totalOf((position) => worth({ ...position, on: yearShorter(position.on) }) - worth(position)),
    jumpToDefault: jumps ? extent(jumps).low : null,
  };
}
