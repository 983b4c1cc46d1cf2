// Books through two simulated years of defaults, rolls, gaps, blank factors and late files, against a plain cash ledger.
import fc from 'fast-check';
import { expect } from 'vitest';
import book from '../../src/analyses/book/analysis.ts';
import { evaluate } from '../../src/analyses/core/evaluate.ts';
import { checkedValues } from '../../src/analyses/core/options.ts';
import { sourceIn } from '../../src/analyses/core/source.ts';
import { merge } from '../../src/app/importing/merge.ts';
import { sum } from '../../src/math/arrays.ts';
import { Random } from '../../src/math/random.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { expectNear } from '../helpers.ts';
import { testProperty } from '../tiers.ts';
import { EUROPE, moved } from './books.ts';

const dateOf = (day) => new Date(Date.UTC(2025, 3, 1 + day)).toISOString().slice(0, 10);
const LAST_DAY = 729;
/** The first day on which each is the one quoted. */
const SERIES = [
  { series: 42, from: 0, maturity: '2029-12-20' },
  { series: 44, from: 174, maturity: '2030-12-20' },
  { series: 46, from: 538, maturity: '2031-12-20' },
];
const SHORT = { day: 445, maturity: '2026-06-20' };
const CONTRACTS = [...EUROPE.tranches.slice(0, 3), { attach: 0, detach: 1 }, { attach: 0, detach: 0.01 }];
const seriesOn = (day) => SERIES.findLast(({ from }) => from <= day);

/** What truly happened. A default that is not listed comes on a date whose quotes state it, since nothing else dates it. */
function world(seed) {
  const random = new Random(seed, 1);
  const whole = (from, to) => from + Math.floor(random.uniform() * (to - from + 1));
  const days = [0];
  while (days.at(-1) < LAST_DAY) days.push(Math.min(days.at(-1) + whole(10, 70), LAST_DAY));
  const quoted = days.map((day) => ({
    day,
    ...seriesOn(day),
    isBlank: random.uniform() < 0.4,
    move: whole(-8, 12) / 100,
  }));

  const defaults = SERIES.flatMap(({ series, from }) => {
    const [, ...shown] = quoted.filter((own) => own.series === series);
    const unlisted = shown[whole(0, shown.length - 1)];
    // Nor could anything date it, if a listed one came just after and no later factor showed both.
    for (const own of quoted)
      if (own.series === series && own.day <= unlisted.day) own.isBlank &&= own.day < unlisted.day;
    const listedDay = () => {
      const day = whole(from + 1, LAST_DAY);
      return day > unlisted.day && day <= unlisted.day + 45 ? unlisted.day - 1 : day;
    };
    return [unlisted.day, listedDay(), listedDay()].map((day, at) => ({
      series,
      day,
      name: `N${series + at * 20}`,
      recovery: whole(5, 70) / 100,
      isListed: at > 0,
    }));
  });

  const trades = Array.from({ length: 7 }, (_, at) => {
    const day = at === 0 ? 0 : whole(0, 640);
    const { series, maturity } = seriesOn(day);
    const isShort = at === 0;
    const ends = isShort ? SHORT.day : Infinity;
    const size = whole(5, 20) * 1e6;
    const unwinds = Array.from({ length: whole(0, 2) }, () => ({
      day: whole(day, Math.min(ends - 1, LAST_DAY)),
      upfront: whole(-3, 40) / 100,
      size: size / 4,
    })).sort((a, b) => a.day - b.day);
    if (at === 1) unwinds.push({ day: LAST_DAY - whole(0, LAST_DAY - (unwinds.at(-1)?.day ?? day)), upfront: 0.1 });
    const { attach, detach } = CONTRACTS[whole(0, CONTRACTS.length - 1)];
    const terms = {
      series,
      maturity: isShort ? SHORT.maturity : maturity,
      attach,
      detach,
      upfront: whole(-3, 40) / 100,
    };
    const isQuotedAtEnd = series === 46 && detach !== 1 && detach !== 0.01;
    const mark = isQuotedAtEnd
      ? undefined
      : { day: series === 46 ? LAST_DAY : whole(650, LAST_DAY), upfront: whole(-3, 40) / 100 };
    return { id: `T${at}`, day, ends, side: at % 2 ? 1 : -1, size, unwinds, mark, terms };
  });
  return { quoted, defaults, trades };
}

function lossesOf(defaults, series, day) {
  const past = defaults.filter((own) => own.series === series && own.day <= day);
  return {
    lost: sum(past.map(({ recovery }) => 1 - recovery)) / 125,
    recovered: sum(past.map(({ recovery }) => recovery)) / 125,
  };
}

const quotesOf = ({ day, series, move }) => ({ ...moved(EUROPE, 0, move), date: dateOf(day), series });

/** Walks one trade a day at a time, writing down each payment. It shares no code with the book. */
function cashOf(
  { day: start, ends, side, size, unwinds, terms: { series, attach, detach, upfront } },
  defaults,
  until,
) {
  const inTranche = (from, to) => Math.max(Math.min(to, detach) - Math.max(from, attach), 0) / (detach - attach);
  const stateOn = (day) => {
    const { lost, recovered } = lossesOf(defaults, series, day);
    return { paid: inTranche(0, lost), left: inTranche(lost, 1 - recovered) };
  };
  if (until < start) return { cash: 0, open: 0 };
  let held = side * size;
  let cash = -held * upfront * stateOn(start).left;
  for (let day = start; day <= Math.min(until, ends); day++) {
    if (day > start) cash += held * (stateOn(day).paid - stateOn(day - 1).paid - (0.01 / 360) * stateOn(day - 1).left);
    for (const unwind of unwinds.filter((own) => own.day === day)) {
      const closed = unwind.size === undefined ? held : side * unwind.size;
      cash += closed * unwind.upfront * stateOn(day).left;
      held -= closed;
    }
  }
  return { cash, open: until >= ends ? 0 : held * stateOn(until).left };
}

/** The files in which the desk gets it: quotes by the quarter, two lists of defaults, and members from long after. */
function filesOf({ quoted, defaults, trades }) {
  const sets = quoted.map((own) => {
    const { lost, recovered } = lossesOf(defaults, own.series, own.day);
    return { ...quotesOf(own), ...(!own.isBlank && { factor: 1 - lost - recovered, cumulativeLoss: lost }) };
  });
  const listed = defaults
    .filter(({ isListed }) => isListed)
    .map(({ series, day, name, recovery }) => ({ index: 'iTraxx', series, date: dateOf(day), name, recovery }));
  const gone = new Set(defaults.filter(({ series }) => series === 42).map(({ name }) => name));
  const members = Array.from({ length: 125 }, (_, at) => ({ name: `N${at}`, spreads: { '5Y': 0.006 } }));
  const booked = trades.map(({ id, day, side, size, unwinds, terms }) => {
    const ended = unwinds.map(({ day: on, upfront, size: notional }) => ({ date: dateOf(on), upfront, notional }));
    const partialUnwinds = ended.filter(({ notional }) => notional);
    const unwind = ended.find(({ notional }) => !notional);
    return {
      id,
      date: dateOf(day),
      index: 'iTraxx',
      notional: side * size,
      coupon: 0.01,
      ...terms,
      partialUnwinds,
      unwind,
    };
  });
  const marks = trades.flatMap(({ id, mark }) => (mark ? { id, date: dateOf(mark.day), upfront: mark.upfront } : []));
  const deliveries = [
    ...[0, 1, 2, 3].map((file) => [{ kind: 'quotes', sets: sets.filter((_, at) => at % 4 === file) }]),
    [{ kind: 'defaults', defaults: listed.slice(0, 3) }],
    [{ kind: 'defaults', defaults: listed }],
    [
      {
        kind: 'pool',
        index: 'iTraxx S42',
        date: dateOf(LAST_DAY),
        names: members.filter(({ name }) => !gone.has(name)),
      },
    ],
    [
      { kind: 'trades', trades: booked },
      { kind: 'marks', marks },
    ],
  ];
  return deliveries.map((datasets, at) => datasets.map((data) => ({ source: `${data.kind} ${at}`, data })));
}

async function valued(deliveries, day) {
  const workspace = deliveries.reduce((own, arrivals) => merge(own, arrivals).workspace, EMPTY_WORKSPACE);
  const parameters = checkedValues(book.options, { date: dateOf(day), range: false });
  return (await evaluate(book, sourceIn(workspace), parameters, { addresses: ['headline'] })).result.report;
}

testProperty('the total is a plain cash ledger’s, in any order of loading', { quick: 1, full: 4 }, async (cases) => {
  const property = fc.asyncProperty(
    fc.integer({ min: 1, max: 1e6 }),
    fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: 8 }),
    async (seed, order) => {
      const truth = world(seed);
      const { defaults, trades, quoted } = truth;
      const files = filesOf(truth);
      const report = await valued(files, LAST_DAY);

      const wanted = trades.map((trade) => {
        const { cash, open } = cashOf(trade, defaults, LAST_DAY);
        const quote = quotesOf(quoted.at(-1)).tranches.find(({ detach }) => detach === trade.terms.detach);
        return cash + open * (trade.mark ?? quote).upfront;
      });
      expectNear(
        report.trades.map(({ profit }) => profit),
        wanted,
        { abs: 0.01 },
      );
      const [{ profit, realised, unrealised, leftOut }] = report.totals;
      expectNear(
        [profit, realised + unrealised, sum(report.days.map((day) => day.profit))],
        Array(3).fill(sum(wanted)),
        { abs: 0.01 },
      );
      expect(leftOut).toEqual([]);

      const again = await valued(
        order.map((at) => files[at]),
        LAST_DAY,
      );
      expect([again.days, again.totals]).toEqual([report.days, report.totals]);

      // On a day between quotes the marks are stale proxies, and all but the value is still cash.
      const between = quoted.find(({ series }) => series === 44).day + 5;
      const then = await valued(files, between);
      expectNear(
        then.trades.map((own) => (own.profit ?? 0) - (own.value ?? 0)),
        trades.map((trade) => cashOf(trade, defaults, between).cash),
        { abs: 0.01 },
      );
    },
  );
  await fc.assert(property, { ...cases, endOnFailure: true });
});
