import { byDate } from '../market/days/editions.ts';
import { doubt, type Remark } from '../market/remarks.ts';
import { tabulate } from '../math/arrays.ts';
import { orWhyNot, unlessRefused } from '../math/errors.ts';
import { memoised, once } from '../math/memo.ts';
import type { LegValues, MarkSource } from '../valuation/contract.ts';
import { stepsBetween } from '../valuation/explain.ts';
import { contractRemarks } from '../valuation/remarks.ts';
import type { Valuation } from '../valuation/valuation.ts';
import type { Holding } from './holdings.ts';
import type { Proxy } from './marketDays.ts';
import { valuedDay } from './valuations.ts';

// Every contract's mark on each date, and the steps that lead to it from the date before.

export interface Mark {
  now: LegValues;
  source: MarkSource | 'proxy';
  /** The year fraction of the running coupon period that is past. */
  accrued: number;
  /** The index's own, where it has one. */
  indexCoupon?: number;
  /** The leg values after each of STEPS, from the last date on which the contract had a market. */
  steps?: { since: string; legs: LegValues[] };
  remarks: Remark[];
}

export interface MarkedDay {
  holding: number;
  date: string;
  /** By contract: its mark, why it has none, or null where none is needed. */
  marks: (Mark | string | null)[];
}

export interface MarkChunk extends Pick<Holding, 'contracts' | 'days' | 'model'> {
  holding: number;
  /** So many of the first days are there only to be moved from. */
  lead: number;
}

/** A move is taken apart from at most so many dates back, wherever the chunks are cut. */
const LEAD_DAYS = 10;
const CHUNK_DAYS = 16;

/** In date order, so that results can be shown as they come. */
export function markChunks(holdings: Holding[], until: string): MarkChunk[] {
  const chunks = holdings.flatMap(({ contracts, days, model }, holding) => {
    const wanted = days.filter(({ date }) => date <= until);
    return tabulate(Math.ceil(wanted.length / CHUNK_DAYS), (chunk) => {
      const lead = Math.min(chunk * CHUNK_DAYS, LEAD_DAYS);
      return {
        holding,
        contracts,
        model,
        lead,
        days: wanted.slice(chunk * CHUNK_DAYS - lead, (chunk + 1) * CHUNK_DAYS),
      };
    });
  });
  return chunks.sort((a, b) => byDate(a.days[a.lead], b.days[b.lead]));
}

function proxyRemark({ of, lastQuoted, members }: Proxy): Remark {
  const pool = members
    ? 'with its own defaults and members'
    : "with its own defaults, at that series' spread for its maturity";
  const unseen = lastQuoted ? `A default after ${lastQuoted}, its series' last quotes,` : 'A default';
  return doubt('proxy-mark', `Its mark is a proxy, mapped from ${of} ${pool}. ${unseen} counts only if it is listed.`);
}

export function markDays({ holding, contracts, model, days, lead }: MarkChunk): MarkedDay[] {
  const valuedOn = days.map((market) => {
    const valued = once(() => orWhyNot(() => valuedDay(market, model)));
    return memoised((at: number) => {
      const day = valued();
      if (typeof day === 'string') return day;
      return orWhyNot(() => {
        const contract = day.contractOf(contracts[at]);
        return { valuation: day.valuation, contract, legs: day.valuation.legs(contract) };
      });
    });
  });

  const markOn = (day: number) => {
    const stepsFrom = memoised((before: Valuation) => memoised((after: Valuation) => stepsBetween(before, after)));
    return (at: number): Mark | string => {
      const now = valuedOn[day](at);
      if (typeof now === 'string') return now;
      const { valuation, contract, legs } = now;
      const stepsTo = (): Mark['steps'] => {
        const first = Math.max(day - LEAD_DAYS, 0);
        for (let earlier = day - 1; earlier >= first && days[earlier].date >= contracts[at].since; earlier--) {
          const then = valuedOn[earlier](at);
          if (typeof then === 'string') continue;
          const moves = stepsFrom(then.valuation)(valuation)(then.contract.on, contract.on);
          return { since: days[earlier].date, legs: moves.map((move) => then.valuation.legs(then.contract, move)) };
        }
        return undefined;
      };
      const index = valuation.markets.index(valuation.sourcesOf(contract.on)[0].tenor).market;
      // A single name is worth its own curve, whichever series is quoted.
      const proxy = contracts[at].name === undefined ? days[day].proxy : undefined;
      const remarks = contractRemarks(valuation, contract);
      return {
        now: legs,
        source: proxy ? 'proxy' : valuation.isQuoted(contract) ? 'quote' : 'model',
        accrued: index.contract.schedule.accrued,
        indexCoupon: index.terms?.coupon,
        steps: unlessRefused(stepsTo),
        remarks: proxy
          ? [proxyRemark(proxy), ...remarks.filter(({ code }) => code !== 'extrapolated-maturity')]
          : remarks,
      };
    };
  };

  return days.slice(lead).map(({ date }, offset) => {
    const markOf = markOn(lead + offset);
    const marks = contracts.map(({ since, maturity }, at) => (date < since || date >= maturity ? null : markOf(at)));
    return { holding, date, marks };
  });
}
