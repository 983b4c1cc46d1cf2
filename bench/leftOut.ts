// How well each way of pricing predicts quotes that it was not given. QUOTES names files, separated as PATH is.
import { readFileSync } from 'node:fs';
import { basename, delimiter } from 'node:path';
import { fitJoint } from '../src/copulas/joint/fit.ts';
import { areSiblings } from '../src/market/indices/curve.ts';
import { hasLevel } from '../src/market/indices/level.ts';
import { parSpread, upfrontOver, type Legs } from '../src/market/legs.ts';
import { bySeniority, styleOf, type QuoteSet, type TrancheQuote } from '../src/market/quotes.ts';
import { byTenor } from '../src/market/tenor.ts';
import { percentText } from '../src/market/units.ts';
import { sum } from '../src/math/arrays.ts';
import { unlessRefused } from '../src/math/errors.ts';
import { readFile } from '../src/reading/read.ts';
import { jointTarget, legsOn } from '../src/tranches/joint/target.ts';
import { priceTranches } from '../src/valuation/price.ts';
import type { ModelRequest } from '../src/valuation/request.ts';
import type { Finding } from './measure.ts';

const SAMPLES = ['hull-white-2005-08-30', 'itraxx-2006-11-01', 'itraxx-2025-03-28'].map(
  (name) => `public/samples/${name}.csv`,
);
const RATES = { rates: 0.04 };
const WAYS: Record<string, ModelRequest> = {
  joint: { model: 'joint' },
  'one-tenor': { model: 'implied' },
  linear: { interpolation: 'linear' },
  spline: { interpolation: 'spline' },
  loss: { interpolation: 'loss' },
};

/** The quotes that a way is given, and those that it must predict. */
interface Trial {
  given: QuoteSet[];
  hidden: QuoteSet;
}

async function daysIn(path: string): Promise<QuoteSet[][]> {
  const [{ data, error }] = await readFile({ name: path, bytes: readFileSync(path) }, { kind: 'quotes' });
  if (data?.kind !== 'quotes') throw new Error(error ?? `${path} gave no quotes.`);
  const { sets } = data;
  return sets
    .map((set) => sets.filter((other) => areSiblings(set, other)))
    .filter(([first], i) => first === sets[i])
    .map((day) => day.map((set) => ({ ...set, tranches: set.tranches.toSorted(bySeniority) })).sort(byTenor));
}

function withoutSevenYears(day: QuoteSet[]): Trial[] {
  const [short, hidden, long] = ['5Y', '7Y', '10Y'].map((tenor) => day.find((set) => set.tenor === tenor));
  return short && hidden && long ? [{ given: [short, long], hidden }] : [];
}

/** Two neighbours become one tranche at every tenor, quoted as the fit to all the quotes prices it. */
function withoutEachStrike(day: QuoteSet[]): Trial[] {
  const set = day.find(({ tenor }) => tenor === '5Y');
  if (!set) return [];
  const fit = fitJoint(day, RATES);
  return set.tranches.slice(1).flatMap((upper, i) => {
    const lower = set.tranches[i];
    if (lower.detach !== upper.attach) return [];
    const strikes = { attach: lower.attach, detach: upper.detach };
    const given = day.map((own) => {
      const legs = legsOn(jointTarget(fit, { tenor: own.tenor }), strikes);
      const merged =
        styleOf(lower) === 'upfront'
          ? { ...strikes, upfront: upfrontOver(lower.spread, legs), spread: lower.spread }
          : { ...strikes, upfront: 0, spread: parSpread(legs) };
      const kept = own.tranches.filter(({ attach, detach }) => detach <= strikes.attach || attach >= strikes.detach);
      return { ...own, tranches: [...kept, merged].sort(bySeniority) };
    });
    return [{ given, hidden: { ...set, tranches: [lower, upper] } }];
  });
}

/** The other ways need an index level. Where none is quoted they get the joint copula's. */
const withLevels = (given: QuoteSet[]): QuoteSet[] =>
  given.map((set) => {
    if (hasLevel(set)) return set;
    const target = jointTarget(fitJoint(given, RATES), { tenor: set.tenor });
    return { ...set, indexSpread: parSpread(legsOn(target, { attach: 0, detach: 1 })) };
  });

/** An upfront counts as the running spread that it is worth. */
const relativeError = ({ upfront, spread }: TrancheQuote, legs: Legs): number =>
  parSpread(legs) / (spread + upfront / legs.annuity) - 1;

function errorsOf({ given, hidden: { tenor, tranches } }: Trial, way: ModelRequest): number[] | undefined {
  const sets = way.model === 'joint' ? given : withLevels(given);
  const quotes = sets.find((set) => set.tenor === '5Y');
  const otherTenors = sets.filter((set) => set !== quotes);
  return unlessRefused(() => priceTranches({ ...RATES, ...way, quotes, otherTenors, tenor, tranches }))?.tranches.map(
    (legs, i) => relativeError(tranches[i], legs),
  );
}

const rootMeanSquare = (errors: number[]): number => Math.sqrt(sum(errors.map((error) => error ** 2)) / errors.length);

function findingsOf(name: string, trials: Trial[], limit?: number): Finding[] {
  if (trials.length === 0) return [];
  const results = Object.entries(WAYS).map(([way, request]) => {
    const priced = trials.map((trial) => errorsOf(trial, request)).filter((errors) => errors !== undefined);
    return { way, error: rootMeanSquare(priced.flat()), refused: trials.length - priced.length };
  });
  const measured = results.map(({ way, error, refused }) =>
    refused === trials.length
      ? `${way} refused`
      : `${way} ${percentText(error, 1)}${refused > 0 ? ` (${refused} refused)` : ''}`,
  );
  return [
    {
      name: `${name}, ${trials.length} times`,
      measured: measured.join(', '),
      ...(limit && { target: `joint under ${percentText(limit, 0)}`, isMet: results[0].error < limit }),
    },
  ];
}

export async function leftOutBench(): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const path of process.env.QUOTES?.split(delimiter) ?? SAMPLES) {
    const days = await daysIn(path);
    findings.push(
      ...findingsOf(`${basename(path)}: 7Y from 5Y and 10Y`, days.flatMap(withoutSevenYears), 0.2),
      ...findingsOf(`${basename(path)}: two 5Y tranches from their sum`, days.flatMap(withoutEachStrike)),
    );
  }
  return findings;
}
