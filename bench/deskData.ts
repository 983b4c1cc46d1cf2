// Nine simulated days of one index, as awkward as a desk's own files.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { PoolName } from '../src/market/buildPool.ts';
import { dayOf, isoDate } from '../src/market/dates.ts';
import { fromEditions } from '../src/market/days/editions.ts';
import type { QuoteSet } from '../src/market/quotes.ts';
import { tabulate } from '../src/math/arrays.ts';
import { pricesOf } from '../src/tranches/fromCorrelations.ts';
import { csvFile, type DroppedFile } from './browser.ts';

const DATES = [0, 1, 2, 3, 4, 7, 8, 9, 10].map((day) => isoDate(dayOf('2025-10-06') + day));
const STRIKES = [0, 0.03, 0.07, 0.1, 0.15, 1];

/** The index in bp, and the base correlations at which the tranches are priced. */
const TENORS = [
  { tenor: '1Y', spread: 15, correlations: [0.5, 0.56, 0.6, 0.66] },
  { tenor: '2Y', spread: 23, correlations: [0.52, 0.59, 0.63, 0.7] },
  { tenor: '3Y', spread: 32, correlations: [0.53, 0.61, 0.66, 0.73] },
  { tenor: '5Y', spread: 52, correlations: [0.55, 0.64, 0.69, 0.77] },
  { tenor: '7Y', spread: 71, correlations: [0.56, 0.65, 0.7, 0.78] },
  { tenor: '10Y', spread: 90, correlations: [0.57, 0.67, 0.72, 0.8] },
];

/** The tranches are priced on an index that is this much wider than its quote, so they do not add up to it. */
const BASIS = 0.00035;
/** On this day the index is quoted far too tight for its tranches, and base correlations fail. */
const FAILING_DAY = 4;
/** This day's file of members stops short. */
const SHORT_DAY = 2;

const swingOn = (day: number): number => 1 + 0.04 * Math.sin(1.3 * day) - 0.004 * day;

const namesOn = (day: number): PoolName[] =>
  tabulate(125, (i) => {
    const rank = (((i * 47) % 125) + 0.5) / 125;
    const fiveYears = 0.0042 * (rank / (1 - rank)) ** 0.36 * swingOn(day) * (1 + 0.02 * Math.sin(i * day));
    const slope = 1 + 0.2 * Math.sin(i);
    const spreads = { '5Y': fiveYears, '7Y': fiveYears + 0.002 * slope, '10Y': fiveYears + 0.0038 * slope };
    return { name: `Name ${i + 1}`, spreads };
  });

function setsOn(date: string, day: number): QuoteSet[] {
  return TENORS.map(({ tenor, spread, correlations }, at) => {
    const indexSpread = 1e-4 * spread * swingOn(day);
    const byCorrelation = STRIKES.slice(1).map((detach, i) => ({
      attach: STRIKES[i],
      detach,
      upfront: 0,
      spread: 0,
      baseCorrelation: correlations[Math.min(i, correlations.length - 1)] + 0.004 * Math.sin(day + 2 * at + i),
    }));
    const set = { index: 'CDX IG', series: 45, date, tenor, indexSpread: indexSpread + BASIS, tranches: byCorrelation };
    const { tranches } = pricesOf(set, { rates: 0.035, pool: { names: namesOn(day) } });
    return {
      ...set,
      indexSpread: day === FAILING_DAY ? 0.75 * indexSpread : indexSpread,
      tranches: tranches.map(({ attach, detach, upfront, spread: running }) => ({
        attach,
        detach,
        upfront: Number(upfront.toFixed(5)),
        spread: Number(running.toFixed(6)),
      })),
    };
  });
}

const RATE_TENORS = [
  ...tabulate(11, (month) => ({ tenor: `${month + 1}M`, years: (month + 1) / 12 })),
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 25, 30].map((years) => ({ tenor: `${years}Y`, years })),
];

const ratesOn = (day: number) =>
  RATE_TENORS.map(({ tenor, years }) => ({
    tenor,
    rate: 0.039 - 0.005 * years * Math.exp(-years / 3) + 0.0001 * Math.sin(day),
    type: 'ois' as const,
  }));

function simulatedFiles(): DroppedFile[] {
  const pools = DATES.map((date, day) => ({ date, names: namesOn(day).slice(0, day === SHORT_DAY ? 100 : undefined) }));
  const curves = DATES.map((date, day) => ({ date, curve: { quotes: ratesOn(day) } }));
  return [
    csvFile('quotes.csv', { kind: 'quotes', sets: DATES.flatMap(setsOn) }),
    csvFile('members.csv', { kind: 'pool', ...fromEditions(pools) }),
    csvFile('rates.csv', { kind: 'rates', ...fromEditions(curves) }),
  ];
}

/** As in bench/days.ts, these cannot be redistributed. */
const REAL = ['cdx45-nine-days-tranches.csv', 'cdx45-nine-days-members.csv', 'usd-ois-nine-days.csv'];

/** Quotes, members and rates: the real ones of a folder, or without one, simulated ones of the same shape. */
export function deskFiles(folder?: string): DroppedFile[] {
  if (!folder) return simulatedFiles();
  const paths = REAL.map((name) => join(folder, 'as-saved', name));
  return paths.map((path) => ({ name: basename(path), mimeType: 'text/csv', buffer: readFileSync(path) }));
}
