import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { holdingsOf } from '../src/book/holdings.ts';
import { ledgerOf } from '../src/book/ledger.ts';
import { markChunks, markDays } from '../src/book/marks.ts';
import { liveBooks } from '../src/book/live.ts';
import { holdingRisk } from '../src/book/risk.ts';
import { forgetValuations } from '../src/book/valuations.ts';
import { marketOn } from '../src/market/days/marketOn.ts';
import { seriesHistories } from '../src/market/days/seriesHistories.ts';
import type { QuoteSet } from '../src/market/quotes.ts';
import type { Trade } from '../src/market/trade.ts';
import { tabulate } from '../src/math/arrays.ts';
import type { Dataset } from '../src/reading/types.ts';
import { datasetReport } from '../src/tables/layouts.ts';
import { toDelimited } from '../src/tables/report.ts';
import { dayOf, isoDate } from '../src/market/dates.ts';
import { commandRun } from './command.ts';
import { CDX, differentNames, ITRAXX } from './data.ts';
import { type Finding, median, ms, under } from './measure.ts';
import { flaggedTrades } from '../src/book/modelRisk.ts';
import { forgetJointFits } from '../src/copulas/joint/fit.ts';

const [TRADES, DAYS, FEW_DAYS] = [200, 250, 5];
const MATURITY = '2010-12-20';

/** Simulated: two indices whose quotes swing, so that no two dates are alike. */
export const historyOf = (days: number): QuoteSet[] =>
  [ITRAXX, CDX].flatMap((set) =>
    tabulate(days, (day) => {
      const swing = 1 + 0.1 * Math.sin(day / 37);
      return {
        ...set,
        date: isoDate(dayOf(set.date) + day),
        maturity: MATURITY,
        indexSpread: (set.indexSpread ?? NaN) * swing,
        tranches: set.tranches.map((quote) =>
          quote.upfront ? { ...quote, upfront: quote.upfront * swing } : { ...quote, spread: quote.spread * swing },
        ),
      };
    }),
  );

/** Of every twenty: twelve quoted tranches, three on the index, two other strikes, two other maturities and a bespoke pool. */
export const tradesOf = (count: number): Trade[] =>
  tabulate(count, (i) => {
    const { index, date, tranches } = [ITRAXX, CDX][i % 2];
    const [kind, round] = [(i >> 1) % 20, Math.floor(i / 40)];
    const { attach, detach } = tranches[(kind + round) % tranches.length];
    const quoted = {
      id: `T${i}`,
      date,
      index,
      maturity: MATURITY,
      attach,
      detach,
      notional: (i % 3 ? 1 : -2) * 1e7,
      coupon: 0.01,
      upfront: 0,
    };
    const odd = 0.01 + 0.002 * (2 * round + (kind % 2));
    if (kind < 12) return quoted;
    if (kind < 15) return { ...quoted, attach: 0, detach: 1 };
    if (kind < 17) return { ...quoted, attach: odd, detach: odd + 0.03 };
    if (kind < 19) return { ...quoted, maturity: `${2009 + (kind % 2)}-06-20` };
    return { ...quoted, names: 80 + round, poolSpread: 0.005 };
  });

const csvOf = (data: Dataset): string => toDelimited(datasetReport(data));

function byCommand(): number {
  const folder = mkdtempSync(join(tmpdir(), 'book-'));
  try {
    const quotes = join(folder, 'quotes.csv');
    writeFileSync(quotes, csvOf({ kind: 'quotes', sets: historyOf(DAYS) }));
    const { time, output } = commandRun(
      `book - --quotes ${quotes} --rate 4 --workers 2 --csv`,
      csvOf({ kind: 'trades', trades: tradesOf(TRADES) }),
    );
    if (/no market/.test(output)) throw new Error('A trade was not valued.');
    return time;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Processor time on one thread, which other work on the machine disturbs less than it does the clock. */
function inThread(count: number, days: number, hasRisk = false, model = 'skew', names?: number): number {
  const [sets, trades] = [historyOf(days), tradesOf(count)];
  const pool = names === undefined ? undefined : { names: differentNames(names) };
  const loaded = { sets, pools: [], curves: [], overrides: [], assumptions: { rates: 0.04, pool } };
  const date = sets[days - 1].date;
  forgetJointFits();
  forgetValuations();
  const start = process.cpuUsage();
  const holdings = holdingsOf(trades, {
    sets,
    model: { model },
    marketOf: (set) => marketOn(loaded, set),
    seriesOf: (index) => seriesHistories(loaded, index),
    poolEditions: () => [],
  });
  const ledger = ledgerOf(holdings, markChunks(holdings, date).flatMap(markDays), date);
  if (hasRisk) liveBooks(holdings, ledger).forEach((book) => [holdingRisk(book), flaggedTrades(book)]);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

const tenfold = (name: string, time: number, base: number): Finding => ({
  name,
  measured: `${ms(time)}, ${(time / base).toFixed(1)} times as long`,
  target: 'about 10 times or less',
  isMet: time / base < 12,
});

export function bookBench(): Finding[] {
  const valued = median(tabulate(3, () => inThread(TRADES, 1, true)));
  const explained = inThread(TRADES, FEW_DAYS);
  return [
    under(`${TRADES} trades with their risk and hedges on one date, processor time`, valued, 1000),
    under('The same by the joint copula', median(tabulate(3, () => inThread(TRADES, 1, true, 'joint'))), 5000),
    {
      name: 'The same on 125 different names, by base correlation',
      measured: ms(inThread(TRADES, 1, true, 'skew', 125)),
    },
    {
      name: 'The same on 125 different names, by the joint copula',
      measured: ms(inThread(TRADES, 1, true, 'joint', 125)),
    },
    tenfold('Ten times the trades', inThread(10 * TRADES, 1, true), valued),
    { name: `${TRADES} trades explained over ${FEW_DAYS} days, processor time`, measured: ms(explained) },
    tenfold('Ten times the trades', inThread(10 * TRADES, FEW_DAYS), explained),
    tenfold('Ten times the days', inThread(TRADES, 10 * FEW_DAYS), explained),
    under(`${TRADES} trades explained over ${DAYS} days on two workers, the whole command`, byCommand(), 15_000),
  ];
}
