// A made-up book through a year of a made-up index, with all that a real year brings. Nothing in it is a real quote.
import { dayOf, isoDate } from '../market/dates.ts';
import type { ListedDefault } from '../market/defaults/listed.ts';
import { tradedAt } from '../market/indices/level.ts';
import { upfrontOver } from '../market/legs.ts';
import { buildMarket, levelBasisOf, specOfIndex } from '../market/market.ts';
import type { QuoteSet } from '../market/quotes.ts';
import type { Trade } from '../market/trade.ts';
import { tidy } from '../market/units.ts';
import { sum, tabulate } from '../math/arrays.ts';
import { Random } from '../math/random.ts';
import { correlationModel } from '../tranches/model.ts';
import { legsOffSkew } from '../tranches/skewCurve.ts';
import { plantedBase, toTick } from './simulatedHighYield.ts';

export interface SimulatedYear {
  sets: QuoteSet[];
  defaults: ListedDefault[];
  /** With their own marks and their unwinds. */
  trades: Trade[];
}

const INDEX = 'Simulated CDX HY';
const NAMES = 100;
const COUPON = 0.05;
const STRIKES = [0, 0.15, 0.25, 0.35, 1];
/** A Monday. Quotes are weekly. */
const FIRST_DAY = dayOf('2033-04-04');
const WEEKS = 52;
const OLD = 59;
const NEW = 61;
const ROLL = '2033-09-27';
const WEEKS_WITH_NO_FILE = [9, 10, 38];
const WEEKS_WITH_NO_FACTOR = [7, 8, 14, 20, 21, 44];

/** The last two come after the roll, when only the list can show a default of the old series. */
const DEFAULTS: ListedDefault[] = [
  { index: INDEX, series: OLD, date: '2033-05-18', name: 'Simulated Retail', recovery: 0.12 },
  { index: INDEX, series: OLD, date: '2033-08-10', name: 'Simulated Shipping', recovery: 0.45 },
  { index: INDEX, series: OLD, date: '2034-01-25', name: 'Simulated Telecom', recovery: 0.25 },
  { index: INDEX, series: NEW, date: '2034-01-25', name: 'Simulated Telecom', recovery: 0.25 },
];

const dateOfWeek = (week: number): string => isoDate(FIRST_DAY + 7 * week);

/** Priced on equal names at 4%. */
function quotesOn(date: string, indexSpread: number, mood: number): QuoteSet {
  const series = date < ROLL ? OLD : NEW;
  const past = DEFAULTS.filter((own) => own.series === series && own.date <= date);
  const factor = tidy(1 - past.length / NAMES);
  const cumulativeLoss = tidy(sum(past.map(({ recovery }) => 1 - recovery)) / NAMES);
  const day = { index: INDEX, series, tenor: '5Y', date, factor, cumulativeLoss };
  const market = buildMarket(specOfIndex({ ...day, indexSpread }, { rates: 0.04 }));
  const tranches = STRIKES.slice(1).map((detach, at) => ({ attach: STRIKES[at], detach }));
  const legs = legsOffSkew(correlationModel(market), (strike) => plantedBase(Math.min(strike, 0.35), mood), tranches);
  return {
    ...day,
    indexUpfront: toTick(tradedAt(indexSpread, levelBasisOf(market)).upfront),
    tranches: tranches.map((tranche, at) => ({
      ...tranche,
      upfront: toTick(upfrontOver(COUPON, legs[at])),
      spread: COUPON,
    })),
  };
}

function tradesOn(weeks: QuoteSet[]): Trade[] {
  const upfrontOf = (week: number, rank: number) => weeks[week].tranches[rank].upfront;
  const on = (week: number) => ({
    date: dateOfWeek(week),
    index: INDEX,
    series: weeks[week].series,
    tenor: '5Y',
    coupon: COUPON,
  });
  const quoted = (week: number, rank: number) => ({
    ...on(week),
    attach: STRIKES[rank],
    detach: STRIKES[rank + 1],
    upfront: upfrontOf(week, rank),
  });
  const index = (week: number) => ({ ...on(week), attach: 0, detach: 1, upfront: weeks[week].indexUpfront });
  const ended = (week: number, rank: number) => ({ date: dateOfWeek(week), upfront: upfrontOf(week, rank) });
  // A dealer's level for the old series, once a month: a little inside the new one's, as its maturity is a year shorter.
  const marks = [29, 33, 37, 42, 46, 50].map((week) => ({
    date: dateOfWeek(week),
    upfront: toTick(upfrontOf(week, 1) - 0.01),
  }));
  return [
    { id: 'SIM-1', ...quoted(0, 0), notional: -1e7, partialUnwinds: [{ ...ended(16, 0), notional: 4e6 }] },
    { id: 'SIM-2', ...index(0), notional: 2e7 },
    { id: 'SIM-3', ...quoted(4, 1), notional: 8e6, marks },
    { id: 'SIM-4', ...quoted(2, 2), notional: -1.5e7, unwind: ended(22, 2) },
    { id: 'SIM-5', ...quoted(27, 0), notional: -5e6 },
    {
      id: 'SIM-6',
      ...on(30),
      attach: 0.2,
      detach: 0.3,
      notional: 1e7,
      upfront: toTick(0.38 * upfrontOf(30, 1) + 0.62 * upfrontOf(30, 2)),
    },
  ];
}

export function simulatedYear({ seed = 1 } = {}): SimulatedYear {
  const random = new Random(seed, 27);
  let spread = 0.034;
  let mood = 0;
  const weeks = tabulate(WEEKS, (week) => {
    spread = 0.034 * (spread / 0.034) ** 0.92 * Math.exp(0.03 * random.normal());
    mood = 0.9 * mood + 0.006 * random.normal();
    return quotesOn(dateOfWeek(week), spread, mood);
  });
  const sets = weeks.flatMap(({ factor, cumulativeLoss, ...set }, week) => {
    if (WEEKS_WITH_NO_FILE.includes(week)) return [];
    return WEEKS_WITH_NO_FACTOR.includes(week) ? set : { ...set, factor, cumulativeLoss };
  });
  return { sets, defaults: DEFAULTS, trades: tradesOn(weeks) };
}
