// What the days say together: table 2 of Tarashev and Zhu (2008), and what the reader must know before trusting it.
import { INDEX_NAMES } from '../../market/assumptions.ts';
import { bySeniority, trancheLabel } from '../../market/quotes.ts';
import { assumption, doubt, isRemark, type Remark, unsafe } from '../../market/remarks.ts';
import { bpText, counted, percentText, someOf } from '../../market/units.ts';
import { extent, unique } from '../../math/arrays.ts';
import { mean } from '../../math/statistics.ts';
import { decoRemarks, REFIT_RULE } from '../deco/walkForward.ts';
import type { PremiumDay, PremiumOptions, SkippedDay } from './days.ts';
import { TIE } from './fit.ts';
import { type Variant, VARIANT_NAMES } from './predict.ts';

export const trancheLabels = (days: PremiumDay[]): string[] =>
  unique(
    days
      .flatMap(({ tranches }) => tranches)
      .sort(bySeniority)
      .map(trancheLabel),
  );

/** One tranche's spread on each day, and NaN where there is none. */
export function spreadsOf(days: PremiumDay[], tranche: string, source: Variant | 'observed' | 'fitted'): number[] {
  return days.map(({ tranches, predicted, fits }) => {
    const spreads =
      source === 'observed'
        ? tranches.map(({ observed }) => observed)
        : source === 'fitted'
          ? fits.riskNeutral.spreads
          : predicted[source]?.spreads;
    return spreads?.[tranches.map(trancheLabel).indexOf(tranche)] ?? NaN;
  });
}

export interface VariantRow {
  /** `fitted` is at the risk-neutral correlation. */
  variant: Variant | 'observed' | 'fitted';
  tranches: { tranche: string; mean: number; absoluteError: number; percentageError: number }[];
}

export function variantRows(days: PremiumDay[]): VariantRow[] {
  const variants = VARIANT_NAMES.filter((variant) => days.some(({ predicted }) => predicted[variant]));
  return [...variants, 'fitted' as const, 'observed' as const].map((variant) => ({
    variant,
    tranches: trancheLabels(days).map((tranche) => {
      const [own, observed] = [spreadsOf(days, tranche, variant), spreadsOf(days, tranche, 'observed')];
      const errors = own.map((spread, day) => Math.abs(spread - observed[day]));
      return {
        tranche,
        mean: mean(own),
        absoluteError: mean(errors),
        percentageError: mean(errors.map((error, day) => error / observed[day])),
      };
    }),
  }));
}

export const meansOf = (days: PremiumDay[]) => ({
  physical: mean(days.map(({ physical }) => physical)),
  riskNeutral: mean(days.map(({ riskNeutral }) => riskNeutral)),
  premium: mean(days.map(({ premium }) => premium)),
});

const isOnBound = ({ fits }: PremiumDay): boolean => fits.physical.isOnBound || fits.riskNeutral.isOnBound;

export function premiumSentence(days: PremiumDay[]): string {
  const { physical, riskNeutral, premium } = meansOf(days);
  const when = days.length === 1 ? `On ${days[0].date}` : `On average over ${counted(days.length, 'day')}`;
  const caution = days.some(isOnBound)
    ? ` A fit lies on its bound${days.length > 1 ? ' on some days' : ''}, so do not rely on this.`
    : '';
  return `${when}, tranches price a correlation of ${percentText(riskNeutral, 1)} and single names show ${percentText(physical, 1)}: a premium of ${percentText(premium, 1).slice(0, -1)} points.${caution}`;
}

const POOR_FIT = 0.25;
const WIDE_BASIS = 0.1;
const FAR_FROM_MEAN = 0.15;

const otherRootsText = ({ fits }: PremiumDay): string =>
  Object.entries({ physical: fits.physical.otherRoot, 'risk-neutral': fits.riskNeutral.otherRoot })
    .flatMap(([name, root]) => (root === undefined ? [] : `the other ${name} correlation is ${percentText(root, 1)}`))
    .join(', and ');

/** Dates before the first that is priced have too little history behind them, as in any study. A later gap is a doubt. */
export const leftOutRemarkOf = (days: { date: string }[], skipped: { date: string }[]): typeof doubt =>
  days.length > 0 && skipped.every(({ date }) => date < days[0].date) ? assumption : doubt;

export function premiumFitRemarks(days: PremiumDay[], skipped: SkippedDay[]): Remark[] {
  if (days.length === 0)
    return skipped.slice(0, 3).map(({ date, reason }) => unsafe('day-not-priced', `${date}: ${reason}`, { date }));
  const onBound = days.filter(isOnBound);
  const twice = days.filter(otherRootsText);
  const unreached = days.filter(
    ({ tranches, fits }) => tranches.length === 1 && Math.max(fits.physical.miss, fits.riskNeutral.miss) > TIE,
  );
  const astray = days.filter(
    (day) => !day.deco && Math.abs(day.physical - day.meanPairwiseCorrelation) > FAR_FROM_MEAN,
  );
  const miss = mean(days.map(({ fits }) => fits.riskNeutral.miss));
  const quoted = days.filter(({ indexDefaultProbability, scale }) => indexDefaultProbability && !scale);
  const [own, index] = [
    mean(quoted.map((day) => day.meanDefaultProbability)),
    mean(quoted.map((day) => day.indexDefaultProbability ?? NaN)),
  ];
  return [
    ...decoRemarks(days.flatMap(({ deco }) => deco ?? [])),
    onBound.length > 0 &&
      unsafe(
        'correlation-on-bound',
        `A fitted correlation lies on its bound, 0% or 95%, on ${someOf(
          onBound.map(({ date }) => date),
          3,
        )}.`,
      ),
    twice.length > 0 &&
      unsafe(
        'two-correlations',
        `Two correlations give the same spreads${days.length > 1 ? ` on ${counted(twice.length, 'day')}` : ''}, and the one nearer the matrix's mean is taken. On ${twice[0].date} that mean is ${percentText(twice[0].meanPairwiseCorrelation, 1)}, and ${otherRootsText(twice[0])}. Count the equity tranche too, to settle it.`,
      ),
    unreached.length > 0 &&
      unsafe(
        'spread-not-reached',
        `No correlation gives the one tranche's spread on ${counted(unreached.length, 'day')}, so the figure shown is only where it comes closest.`,
      ),
    astray.length > 0 &&
      unsafe(
        'far-from-mean-correlation',
        `The physical correlation is far from the matrix's mean on ${counted(astray.length, 'day')}: ${percentText(astray[0].physical, 1)} against ${percentText(astray[0].meanPairwiseCorrelation, 1)} on ${astray[0].date}. These tranches say little about it.`,
      ),
    miss > POOR_FIT &&
      unsafe(
        'poor-fit',
        `No one correlation fits these tranches well: the best misses their spreads by ${percentText(miss, 0)} as a root mean square.`,
      ),
    Math.abs(own / index - 1) > WIDE_BASIS &&
      unsafe(
        'panel-unlike-index',
        `The panel's mean default probability is ${bpText(own, 0)} and the index's ${bpText(index, 0)}. Its names do not match the index, and part of the premium is that difference. Scale the names to the index to take it out.`,
      ),
  ].filter(isRemark);
}

export function premiumMethodRemarks(
  days: PremiumDay[],
  skipped: SkippedDay[],
  { names: size = INDEX_NAMES, scaleToIndex }: PremiumOptions,
): Remark[] {
  const count = (isSo: (day: PremiumDay) => unknown) => days.filter(isSo).length;
  const { low, high } = extent(days.map(({ names }) => names));
  const [late, filled, repaired] = [
    count((day) => day.spreadsDate !== day.date),
    count((day) => day.filledPairs),
    count((day) => day.repair),
  ];
  const scales = days.flatMap(({ scale }) => scale ?? []);
  return [
    count(({ deco }) => deco) > 0 &&
      assumption(
        'deco-forecast',
        `The physical correlation is DECO's mean forecast to maturity, from data up to each date only. ${REFIT_RULE}`,
      ),
    scales.length > 0 &&
      assumption(
        'names-scaled',
        `The names' default probabilities are scaled to the index's, by ${mean(scales).toFixed(2)}${scales.length > 1 ? ' on average' : ''}.`,
      ),
    scaleToIndex === true &&
      scales.length < days.length &&
      doubt(
        'names-not-scaled',
        `The index is not quoted on ${counted(days.length - scales.length, 'day')}, so the names are not scaled there.`,
      ),
    count(({ names }) => names !== size) > 0 &&
      assumption(
        'pool-resized',
        `The panel gives ${low === high ? low : `${low} to ${high}`} names and the index has ${size}, so a pool of ${size} with the panel's spreads and correlations is priced.`,
      ),
    late > 0 &&
      doubt(
        'earlier-spreads',
        days.length === 1
          ? `The panel lacks ${days[0].date}, so its spreads of ${days[0].spreadsDate} are used.`
          : `The panel lacks ${counted(late, 'quote date')}, and its last spreads before each are used.`,
      ),
    filled > 0 &&
      doubt(
        'filled-correlations',
        `On ${counted(filled, 'day')} some pairs of names share under half the window, and take the mean correlation.`,
      ),
    repaired > 0 &&
      doubt(
        'repaired-matrix',
        `On ${counted(repaired, 'day')} gaps made the matrix indefinite. The nearest correlation matrix is used, which moves an entry by at most ${(100 * extent(days.map(({ repair = 0 }) => repair)).high).toFixed(2)} points.`,
      ),
    skipped.length > 0 &&
      leftOutRemarkOf(days, skipped)(
        'days-left-out',
        `${counted(skipped.length, 'quote date')} left out, such as ${skipped[skipped.length - 1].date}. ${skipped[skipped.length - 1].reason}`,
      ),
  ].filter(isRemark);
}
