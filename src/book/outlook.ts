import type { Board } from '../copulas/implied/view.ts';
import { fitJoint, type JointOptions } from '../copulas/joint/fit.ts';
import { recoveredBy } from '../copulas/joint/lossTable.ts';
import type { TenorView } from '../copulas/joint/view.ts';
import { lastTimeOf, sumLegs, upfrontOver } from '../market/legs.ts';
import { nameCount, poolMean } from '../market/pool.ts';
import type { QuoteSet } from '../market/quotes.ts';
import { byTenor } from '../market/tenor.ts';
import { clamp, sum, tabulate } from '../math/arrays.ts';
import { Random } from '../math/random.ts';
import { pathDrawer, pathSource } from '../simulation/pathSampler.ts';
import { jointTarget, legsOn } from '../tranches/joint/target.ts';
import { costOf, couponOf, expectedShortfall, type Menu, type Notionals } from './menu.ts';
import { type Marking, type QuotedLeg, ticketRisk, type TicketRisk } from './ticketRisk.ts';

// What a trade in the quoted tranches does through time and defaults, under the joint copula.

export interface TicketLeg extends QuotedLeg {
  /** What crossing the bid and offer costs it. */
  cost: number;
}

export const ticketLegs = (board: Board, { offers }: Menu, notionals: Notionals): TicketLeg[] =>
  board.instruments.flatMap((instrument, i) => {
    const [{ quote, tenor }, notional] = [instrument, notionals[i]];
    return notional
      ? {
          attach: quote.attach,
          detach: quote.detach,
          tenor,
          notional,
          coupon: couponOf(board, instrument),
          cost: costOf(offers[i], notional),
        }
      : [];
  });

export interface TradeOutlook extends TicketRisk {
  /** A year's coupons. */
  carry: number;
  /** The profit to maturity, by the number of defaults, where they come evenly through the longest leg's life. */
  byDefaults: number[];
  /** The numbers of defaults at which that profit first has the other sign. */
  breakEvens: number[];
  simulated: {
    paths: number;
    mean: number;
    standardError: number;
    chanceOfLoss: number;
    shortfall: number;
    worst: number;
    bins: number[];
    chances: number[];
  };
}

const PATHS = 10_000;
const BINS = 40;
const SHOWN_TAIL = 0.005;

function histogramOf(sorted: Float64Array): { bins: number[]; chances: number[] } {
  const [low, high] = [SHOWN_TAIL, 1 - SHOWN_TAIL].map((level) => sorted[Math.floor(level * sorted.length)]);
  const width = (high - low) / (BINS - 1) || 1;
  const chances = tabulate(BINS, () => 0);
  for (const profit of sorted) chances[clamp(Math.round((profit - low) / width), 0, BINS - 1)] += 1 / sorted.length;
  return { bins: tabulate(BINS, (bin) => low + bin * width), chances };
}

export function tradeOutlook(input: {
  sets: QuoteSet[];
  options: JointOptions;
  marking: Marking;
  view?: TenorView;
  legs: TicketLeg[];
  confidence: number;
}): TradeOutlook {
  const fit = fitJoint(input.sets, { ...input.options, largePool: false });
  const legs = input.legs.map((leg) => {
    const target = jointTarget(fit, { tenor: leg.tenor });
    const size = leg.notional * target.engine.outstandingShare(leg);
    return { ...leg, target, size, upfront: upfrontOver(leg.coupon, legsOn(target, leg)) };
  });
  const longest = jointTarget(fit, { tenor: legs.toSorted(byTenor)[legs.length - 1].tenor, view: input.view });
  const { engine, table } = longest;
  const { times } = engine.schedule;

  const [lostShare, retiredShare] = [new Float64Array(times.length), new Float64Array(times.length)];
  const profitOf = (lost: Float64Array, recovered: Float64Array): number =>
    sum(
      legs.map(({ attach, detach, coupon, upfront, size, cost, target }) => {
        const [low, high] = [engine.currentStrike(attach), engine.currentStrike(detach)];
        for (let date = 0, loss = 0, recovery = 0; date < times.length; date++) {
          lostShare[date] = clamp(((loss += lost[date]) - low) / (high - low), 0, 1);
          retiredShare[date] =
            lostShare[date] + clamp(((recovery += recovered[date]) - (1 - high)) / (high - low), 0, 1);
        }
        return (
          size * (upfrontOver(coupon, sumLegs(target.engine.schedule, 1, lostShare, retiredShare)) - upfront) - cost
        );
      }),
    );

  const names = nameCount(engine.pool);
  const meanRecovery = poolMean(engine.pool, ({ recovery }) => recovery);
  const recoveredAt = (share: number) => (table.rule === 'falling' ? recoveredBy(share) : meanRecovery * share);
  const byDefaults = tabulate(names + 1, (count) => {
    const shares = [0, ...times].map((time) => (count * time) / names / lastTimeOf(engine.schedule));
    const recovered = Float64Array.from(times, (_, date) => recoveredAt(shares[date + 1]) - recoveredAt(shares[date]));
    return profitOf(
      recovered.map((amount, date) => shares[date + 1] - shares[date] - amount),
      recovered,
    );
  });

  const [draw, random] = [pathDrawer(pathSource(longest.chain, table), times), new Random(1)];
  const [lost, recovered] = [new Float64Array(times.length), new Float64Array(times.length)];
  const profits = Float64Array.from({ length: PATHS }, () => {
    draw(random, lost, recovered);
    return profitOf(lost, recovered);
  }).sort();
  const average = sum(profits) / PATHS;

  return {
    carry: -sum(legs.map(({ size, coupon }) => size * coupon)),
    ...ticketRisk(input),
    byDefaults,
    breakEvens: byDefaults.flatMap((profit, count) =>
      count > 0 && profit > 0 !== byDefaults[count - 1] > 0 ? count : [],
    ),
    simulated: {
      paths: PATHS,
      mean: average,
      standardError: Math.sqrt(sum(profits.map((profit) => (profit - average) ** 2))) / PATHS,
      chanceOfLoss: profits.filter((profit) => profit < 0).length / PATHS,
      shortfall: expectedShortfall(
        profits,
        profits.map(() => 1 / PATHS),
        input.confidence,
      ),
      worst: profits[0],
      ...histogramOf(profits),
    },
  };
}
