// A ticket before it is booked, by the marking model, so that the book will agree.
import type { SetInMarket } from '../../market/days/marketOn.ts';
import { addMonths, dayOf, isoDate } from '../../market/dates.ts';
import { tradedAt } from '../../market/indices/level.ts';
import { upfrontOver } from '../../market/legs.ts';
import { levelBasisOf } from '../../market/market.ts';
import { isWholePool } from '../../market/trade.ts';
import { extent, sum } from '../../math/arrays.ts';
import { unlessRefused } from '../../math/errors.ts';
import { Memo, memoised } from '../../math/memo.ts';
import type { ModelSpec } from '../../models/spec.ts';
import { type Position, type Reference, worthOf } from '../../valuation/contract.ts';
import { nameRisks } from '../../valuation/nameRisk.ts';
import { addedUp, tenorLabel } from '../../valuation/risk.ts';
import { tenorRisks } from '../../valuation/tenorRisk.ts';
import { endOf } from '../../valuation/tenors.ts';
import { Valuation } from '../../valuation/valuation.ts';
import type { Leg } from './instruments.ts';

/** One index's quotes on a date, with the marking model. */
export interface Marking {
  tenors: SetInMarket[];
  model: ModelSpec;
}

/** The index protection that has the same spread risk, by tenor. */
export type IndexEquivalents = Record<string, number>;

export interface Marked {
  valuation: Valuation;
  positionOf(leg: Leg): Position;
}

/** A valuation keeps its moved markets, so the next ticket on the same quotes costs next to nothing. */
const valuations = new Memo<Marked>(2);

export const markedBy = (marking: Marking): Marked =>
  valuations.get(JSON.stringify(marking), () => {
    const referenceOf = memoised((tenor: string): Reference => ({ tenor }));
    return {
      valuation: Valuation.ofQuotes(marking.tenors, marking.model),
      positionOf: ({ attach, detach, tenor, coupon, notional }) => ({
        attach,
        detach,
        coupon,
        notional,
        on: referenceOf(tenor),
      }),
    };
  });

export function indexEquivalents({ valuation, positionOf }: Marked, leg: Leg): IndexEquivalents {
  const risks = tenorRisks(valuation, positionOf(leg));
  return Object.fromEntries(risks.map(({ tenor, indexEquivalent }) => [tenorLabel(valuation, tenor), indexEquivalent]));
}

/** Clean, and per unit outstanding. A tranche's spread takes the model's annuity, and the index's that of a flat hazard. */
export function upfrontOf({ valuation, positionOf }: Marked, leg: Leg): number {
  const { style, level, coupon } = leg;
  if (style === 'upfront') return level;
  if (level === coupon) return 0;
  const position = positionOf(leg);
  const [{ market }] = valuation.sourcesOf(position.on);
  if (isWholePool(leg)) return tradedAt(level, { ...levelBasisOf(market), coupon }).upfront;
  const { annuity, outstanding } = valuation.legs(position);
  return ((level - coupon) * annuity) / outstanding;
}

export interface TicketMarks {
  /** Over all tenors. */
  indexEquivalent: number;
  /** What the book shows as soon as it is booked. */
  dayOneProfit: number;
}

export function ticketMarks(marked: Marked, legs: Leg[]): TicketMarks {
  const dayOneProfit = (leg: Leg) => {
    const mark = marked.valuation.legs(marked.positionOf(leg));
    return leg.notional * (upfrontOver(leg.coupon, mark) - mark.outstanding * upfrontOf(marked, leg));
  };
  return {
    indexEquivalent: sum(legs.flatMap((leg) => Object.values(indexEquivalents(marked, leg)))),
    dayOneProfit: sum(legs.map(dayOneProfit)),
  };
}

/** Each is null where the marking model cannot give it. */
export interface FurtherRisks {
  /** The change in value if each leg were a year shorter on today's market. */
  rollDown: number | null;
  /** The worst of any one name's default today. */
  jumpToDefault: number | null;
}

export function furtherRisks({ marking, legs }: { marking: Marking; legs: Leg[] }): FurtherRisks {
  const marked = unlessRefused(() => markedBy(marking));
  if (!marked) return { rollDown: null, jumpToDefault: null };
  const { valuation, positionOf } = marked;
  const positions = legs.map(positionOf);
  const yearShorter = memoised((on: Reference): Reference => {
    const end = dayOf(endOf(valuation.markets.tenors[0], on));
    return { maturity: isoDate(addMonths(end, -12)) };
  });
  const worth = (position: Position) => position.notional * worthOf(valuation.legs(position), position.coupon);
  const rolled = (position: Position) => worth({ ...position, on: yearShorter(position.on) }) - worth(position);
  const names = unlessRefused(() => positions.flatMap((position) => nameRisks(valuation, position)));
  const jumps = names && addedUp(names, ({ name }) => name, ['jumpToDefault']).map((name) => name.jumpToDefault);
  return {
    rollDown: unlessRefused(() => sum(positions.map(rolled))) ?? null,
    jumpToDefault: jumps ? extent(jumps).low : null,
  };
}
