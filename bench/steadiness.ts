// Whether the joint copula can be relied on, day after day: no failure, no jump, and no hedge far larger than its deal.
import { constrained } from '../src/copulas/joint/constraints.ts';
import { fitJoint, forgetJointFits } from '../src/copulas/joint/fit.ts';
import { type QuoteSet, trancheLabel } from '../src/market/quotes.ts';
import { fixed, percentText, someOf } from '../src/market/units.ts';
import { groupBy, sum } from '../src/math/arrays.ts';
import { messageOf, orWhyNot } from '../src/math/errors.ts';
import { jointCopula } from '../src/valuation/jointCopula.ts';
import { loadingsOf } from '../src/valuation/pathLoadings.ts';
import { priceOf } from '../src/valuation/price.ts';
import { requested } from '../src/valuation/request.ts';
import { deltaOf } from '../src/valuation/tenorRisk.ts';
import type { Day } from './days.ts';
import { type Finding, median, ms, under } from './measure.ts';
import { largestJump, type Swept, withQuoteTimes } from './sweep.ts';

const MEZZANINE = { attach: 0.04, detach: 0.08 };
const DEALS = [{ attach: 0.01, detach: 0.02 }, MEZZANINE, { attach: 0.25, detach: 0.3 }];
const BESPOKE = { count: 100, spread: 0.006 };
const COUPON = 0.01;
/** "A few times the deal". */
const LARGEST_HEDGE = 5;

interface Checked {
  label: string;
  fault?: string;
  hedge: number;
  sensitivity: number;
  left: number;
  meetsTranches?: boolean;
}

function checked({ label, sets, options }: Day): Checked {
  try {
    const surfaces = [undefined, BESPOKE].map((pool) =>
      jointCopula(sets, { ...options, tranches: DEALS, coupon: COUPON, sensitivities: true, deal: { pool } }),
    );
    const prices = surfaces.flatMap(({ tranches }) => tranches);
    const legs = prices.flatMap(({ hedge }) => hedge?.legs.map(({ notional }) => notional) ?? []);
    const equivalents = surfaces.flatMap(({ sensitivities = [] }) =>
      sensitivities.flatMap((own) => own.equivalents ?? []),
    );
    const figures = prices.flatMap(({ parSpread, low, high, delta }) => [parSpread, low, high, delta]);
    const failure = surfaces
      .flatMap(({ remarks }) => remarks)
      .find(({ code }) => ['measure-withheld', 'names-unsettled', 'cds-not-repriced'].includes(code));
    return {
      label,
      fault: failure?.text ?? (figures.every(Number.isFinite) ? undefined : 'A figure is missing.'),
      hedge: Math.max(...legs.map(Math.abs)),
      sensitivity: Math.max(...equivalents.map(Math.abs)),
      left: prices[DEALS.indexOf(MEZZANINE)].hedge?.risk?.left.at(-1) ?? NaN,
      meetsTranches: surfaces[0].meetsTranches,
    };
  } catch (error) {
    return { label, fault: messageOf(error), hedge: 0, sensitivity: 0, left: NaN };
  }
}

/** Three tranches, on the index and on a bespoke pool, with their ranges, deltas, hedges and sensitivities. */
export function everyDay(days: Day[], title: string): Finding[] {
  const results = days.map(checked);
  const faults = results.flatMap(({ label, fault }) => (fault ? `${label}: ${fault}` : []));
  const largest = results.reduce((most, own) => (own.hedge > most.hedge ? own : most));
  const [steepest, next] = results.toSorted((a, b) => b.sensitivity - a.sensitivity);
  const missed = results.filter(({ meetsTranches }) => !meetsTranches).map(({ label }) => label);
  return [
    {
      name: `${title}: failures in ${days.length} days`,
      measured: faults.length > 0 ? someOf(faults) : 'none',
      target: 'none',
      isMet: faults.length === 0,
    },
    { name: 'Days on which a tranche is missed', measured: `${missed.length}: ${missed.join(', ')}` },
    {
      name: 'The largest leg of any hedge',
      measured: `${fixed(largest.hedge, 1)} times the deal, on ${largest.label}`,
      target: `under ${LARGEST_HEDGE}`,
      isMet: largest.hedge < LARGEST_HEDGE,
    },
    {
      name: 'The largest sensitivities to one quote, as notionals',
      measured: [steepest, next].map(({ sensitivity, label }) => `${fixed(sensitivity, 1)} on ${label}`).join(', '),
    },
    {
      name: 'The median risk that the hedge of a 4–8% leaves',
      measured: percentText(median(results.map(({ left }) => left)), 1),
    },
  ];
}

/** The par spreads and deltas of a mezzanine, on the index and on a bespoke pool. A fit that fails is refused. */
function figuresOf(sets: QuoteSet[], { options }: Day): number[] {
  const quotes = sets.find(({ tenor }) => tenor === '5Y') ?? sets[0];
  const request = { ...options, model: 'joint', quotes, otherTenors: sets, indexPool: options.pool, pool: undefined };
  const { valuation, on } = requested(request);
  return [on, { ...on, pool: BESPOKE }].flatMap((own) => {
    const position = { ...MEZZANINE, on: own, coupon: COUPON, notional: 1 };
    // Only a search that has converged gives loadings.
    loadingsOf(valuation, position);
    return [priceOf(valuation, position, COUPON).parSpread, deltaOf(valuation, position)];
  });
}

const LARGEST_JUMP = 0.02;

/** A tranche goes from a third of its quote to three times it, and the index a quarter either way. Both pass what can be fitted. */
function swept(day: Day, set: QuoteSet, quote: Swept) {
  const where = `${day.label} ${quote === 'index' ? 'index' : trancheLabel(set.tranches[quote])}`;
  const sweep = { reach: quote === 'index' ? 1.25 : 3, points: 4, halvings: 14, negligible: LARGEST_JUMP, followed: 1 };
  const found = orWhyNot(() =>
    largestJump((factor) => figuresOf(withQuoteTimes(day.sets, set.tenor, quote, factor), day), sweep),
  );
  console.error(where, JSON.stringify(found));
  return typeof found === 'string' ? { where, fault: found, jump: 0, factor: 1, points: 0 } : { where, ...found };
}

/** Each day is swept in one of the 5Y quotes that it fits, each in turn. */
export function sweepsOn(days: Day[], title: string): Finding[] {
  const sweeps = days.map((day, turn) => {
    const set = day.sets.find(({ tenor }) => tenor === '5Y') ?? day.sets[0];
    const fitsIndex = constrained(fitJoint(day.sets, day.options).quotes).some(
      ({ isIndex, tenor }) => isIndex && tenor === set.tenor,
    );
    const quotes: Swept[] = [...set.tranches.keys(), ...(fitsIndex ? ['index' as const] : [])];
    return swept(day, set, quotes[turn % quotes.length]);
  });
  const faults = sweeps.flatMap(({ where, fault }) => (fault ? `${where}: ${fault}` : []));
  const worst = sweeps.toSorted((a, b) => b.jump - a.jump).slice(0, 3);
  return [
    {
      name: `${title}: failures in sweeps of ${days.length} days, at ${sum(sweeps.map(({ points }) => points))} points`,
      measured: faults.length > 0 ? someOf(faults) : 'none',
      target: 'none',
      isMet: faults.length === 0,
    },
    {
      name: 'The largest departures of a price or a delta from a smooth curve',
      measured: worst
        .map(({ jump, where, factor }) => `${percentText(jump)} at ${where} times ${fixed(factor, 3)}`)
        .join('; '),
      target: `under ${percentText(LARGEST_JUMP, 1)}`,
      isMet: worst[0].jump < LARGEST_JUMP,
    },
  ];
}

function processorTime(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** On the days with the most tenors, each from nothing. */
export function speedOn(days: Day[]): Finding[] {
  const most = Math.max(...days.map(({ sets }) => sets.length));
  const times = (groupBy(days, ({ sets }) => sets.length).get(most) ?? []).map(({ sets, options }) => {
    forgetJointFits();
    const fit = processorTime(() => fitJoint(sets, options));
    const priced = (sensitivities: boolean) =>
      processorTime(() => jointCopula(sets, { ...options, tranches: [MEZZANINE], coupon: COUPON, sensitivities }));
    priced(false);
    return { fit, hedge: priced(true) - priced(false) };
  });
  const fits = times.map(({ fit }) => fit);
  return [
    under(`The median processor time of a fit to ${most} tenors with members`, median(fits), 1500),
    { name: 'The slowest', measured: ms(Math.max(...fits)) },
    under('What the hedge and sensitivities add', median(times.map(({ hedge }) => hedge)), median(fits) / 5),
  ];
}
