// How well each way of pricing predicts quotes that it was not given, and how often the joint copula's range holds them.
import { fitJoint } from '../src/copulas/joint/fit.ts';
import { hasLevel } from '../src/market/indices/level.ts';
import { parSpread } from '../src/market/legs.ts';
import type { QuoteSet } from '../src/market/quotes.ts';
import { percentText } from '../src/market/units.ts';
import { groupBy } from '../src/math/arrays.ts';
import { unlessRefused } from '../src/math/errors.ts';
import { mean, rootMeanSquare } from '../src/math/statistics.ts';
import { leewayOf } from '../src/tranches/joint/pathRisk.ts';
import { jointTarget, legsOn } from '../src/tranches/joint/target.ts';
import { priceTranches } from '../src/valuation/price.ts';
import type { ModelRequest } from '../src/valuation/request.ts';
import { type Day, loadDays } from './days.ts';
import { type Finding, median } from './measure.ts';
import { runningSpread, type Trial, TRIALS } from './trials.ts';

const WAYS: Record<string, ModelRequest> = {
  joint: { model: 'joint' },
  even: { model: 'joint', prior: 'even' },
  'one-tenor': { model: 'implied' },
  linear: { interpolation: 'linear' },
  spline: {},
};

/** The days on which the learned prior was chosen. */
const wasChosenOn = ({ source, place, label }: Day): boolean =>
  source === 'The 2005 sample' ||
  (source === 'iTraxx S8' && place % 2 === 0) ||
  (source === 'CDX IG6' && [16, 48, 104].includes(place)) ||
  (source === 'CDX IG45' && place <= 1) ||
  label.endsWith('2007-07-02');

/** The 120 days of CDX IG6 are much alike, and would outweigh all the others. One day of CDX IG45 is in two files. */
const isThinnedOut = (day: Day): boolean =>
  day.source === 'CDX IG45, 2025' || (day.source === 'CDX IG6' && day.place % 20 !== 10 && !wasChosenOn(day));

/** The other ways need an index level. Where none is quoted they get the joint copula's. */
const withLevels = ({ given, day }: Trial): QuoteSet[] =>
  given.map((set) => {
    if (hasLevel(set)) return set;
    const target = jointTarget(fitJoint(given, day.options), { tenor: set.tenor });
    return { ...set, indexSpread: parSpread(legsOn(target, { attach: 0, detach: 1 })) };
  });

/** An error counts as no more than a factor of ten, which a negative spread is too. */
const MOST_ERROR = Math.log(10);

/** In the logarithm of the running spread. */
function errorsOf(trial: Trial, way: ModelRequest): number[] | undefined {
  const { tenor, tranches } = trial.hidden;
  const sets = way.model === 'joint' ? trial.given : withLevels(trial);
  const quotes = sets.find((set) => set.tenor === '5Y') ?? sets[0];
  const request = { ...trial.day.options, ...way, quotes, otherTenors: sets, tenor, tranches };
  return unlessRefused(() => priceTranches(request))?.tranches.map((legs, i) =>
    Math.min(Math.abs(Math.log(Math.max(parSpread(legs), 0) / runningSpread(tranches[i], legs))), MOST_ERROR),
  );
}

function rangesOf({ day, given, hidden }: Trial): { holds: boolean; factor: number }[] {
  const fit = fitJoint(given, day.options);
  const target = jointTarget(fit, { tenor: hidden.tenor });
  return hidden.tranches.map((quote) => {
    const legs = legsOn(target, quote);
    const { factor } = leewayOf(fit, target, quote);
    return { holds: Math.abs(Math.log(parSpread(legs) / runningSpread(quote, legs))) <= Math.log(factor), factor };
  });
}

/** Its 5Y quotes look wrong, so the trials of tenors are given both with it and without. */
const DOUBTFUL_DAY = 'CDX S45 2024-11-24';
const TENOR_TRIALS = ['The 7Y', 'A shorter tenor'];

const resultOf = (trial: Trial) => ({
  source: trial.day.source,
  isDoubtful: trial.day.label === DOUBTFUL_DAY,
  // The range's scale was chosen on the prior's days, and on the others that have an odd date.
  isEvenDate: Number(trial.day.sets[0].date.slice(-1)) % 2 === 0,
  ranges: rangesOf(trial),
  errors: Object.values(WAYS).map((way) => errorsOf(trial, way)),
});

function findingOf(name: string, results: ReturnType<typeof resultOf>[]): Finding {
  const errors = Object.keys(WAYS).map((way, at) => {
    const priced = results.map((result) => result.errors[at]).filter((own) => own !== undefined);
    const refused = results.length - priced.length;
    if (priced.length === 0) return `${way} refused`;
    return `${way} ${percentText(rootMeanSquare(priced.flat()), 1)}${refused > 0 ? ` (${refused} refused)` : ''}`;
  });
  const ranges = results.flatMap((result) => result.ranges);
  const share = percentText(mean(ranges.map(({ holds }) => Number(holds))), 0);
  const width = percentText(median(ranges.map(({ factor }) => factor - 1 / factor)), 0);
  return {
    name: `${name}, ${ranges.length} quotes`,
    measured: `${errors.join(', ')}; the range holds ${share}, at a median width of ${width} of the price`,
  };
}

type Trials = { kind: string; results: ReturnType<typeof resultOf>[] };

function tenorFindings(title: string, kinds: Trials[]): Finding[] {
  const own = kinds.filter(({ kind }) => TENOR_TRIALS.includes(kind));
  if (own.length === 0) return [];
  const any = { kind: 'Any tenor', results: own.flatMap(({ results }) => results) };
  const withoutDoubtful = [...own, any].flatMap(({ kind, results }) => {
    const others = results.filter(({ isDoubtful }) => !isDoubtful);
    return others.length < results.length ? findingOf(`… ${kind}, without ${DOUBTFUL_DAY}`, others) : [];
  });
  return [findingOf(`${title}. ${any.kind}`, any.results), ...withoutDoubtful];
}

export function leftOutFindings(days: Day[]): Finding[] {
  const kept = days.filter((day) => !isThinnedOut(day));
  return [true, false].flatMap((isChosen) => {
    const title = isChosen ? 'Days chosen on' : 'Other days';
    const own = kept.filter((day) => wasChosenOn(day) === isChosen);
    const kinds = Object.entries(TRIALS)
      .map(([kind, trialsOf]) => ({ kind, results: own.flatMap(trialsOf).map(resultOf) }))
      .filter(({ results }) => results.length > 0);
    const all = kinds.flatMap(({ results }) => results);
    const onEvenDates = all.filter(({ isEvenDate }) => isEvenDate);
    return [
      ...kinds.flatMap(({ kind, results }) => [
        findingOf(`${title}. ${kind}`, results),
        ...(isChosen
          ? []
          : [...groupBy(results, ({ source }) => source)].map(([source, some]) => findingOf(`… ${source}`, some))),
      ]),
      ...tenorFindings(title, kinds),
      findingOf(`${title}. All`, all),
      ...(isChosen || onEvenDates.length === 0 ? [] : [findingOf('… with an even date', onEvenDates)]),
    ];
  });
}

/** On the samples. bench/realDays.ts adds real files. */
export const leftOutBench = async (): Promise<Finding[]> => leftOutFindings(await loadDays(undefined));
