import { dayOf } from '../../market/dates.ts';
import { bySeniority, trancheLabel, type QuoteStyle, type Strikes } from '../../market/quotes.ts';
import { assumption, doubt, isRemark, type Remark, unsafe } from '../../market/remarks.ts';
import { counted, percentText } from '../../market/units.ts';
import { groupBy, recordOf, unique } from '../../math/arrays.ts';
import { mean, present, rootMeanSquare } from '../../math/statistics.ts';
import { condensedRemarks } from '../remarks.ts';
import { styleText } from '../usualStyles.ts';
import type { ByModel, HedgeModel } from './models.ts';
import type { Forecast, HedgeStep, TrancheStep } from './pairs.ts';

// A track's pairs of dates added up: errors by tranche and model, the ranking, and the profit of a hedged position.

export interface HedgeScore {
  /** In the quote's own unit. NaN without a pair. */
  rmse: number;
  count: number;
  /** The pairs on which the model has no solution. */
  unsolved: number;
  /** On the pairs that all the fitted models share. The regression has those of them that follow its warm-up. */
  sharedRmse: number;
}

export interface HedgeDay {
  from: string;
  to: string;
  /** NaN where the model has no solution. */
  errors: ByModel<number>;
  /** Index protection held over the pair, for one unit of the tranche's sold. */
  deltas: ByModel<number>;
  /** Since the first date, per unit of the tranche's notional. */
  profits: ByModel<number>;
}

export interface HedgedTranche extends Strikes, ByModel<HedgeScore> {
  track: string;
  /** With its style, where the history has more than one. */
  name: string;
  style: QuoteStyle;
  shared: number;
  days: HedgeDay[];
}

export interface Rank {
  model: HedgeModel;
  /** Its error over that of no hedge on the shared pairs, averaged over the tranches. */
  ratio: number;
  /** The tranches on which none does better. */
  bestOn: string[];
}

export interface Unsolved {
  track: string;
  from: string;
  to: string;
  /** Both are absent where the whole pair is left out. */
  tranche?: string;
  model?: HedgeModel;
  reason: string;
}

export interface HedgeStudy {
  track: string;
  /** Those that were tested. */
  models: HedgeModel[];
  pairs: number;
  /** The pairs that count in the ranking, for at least one tranche. */
  sharedPairs: number;
  tranches: HedgedTranche[];
  /** Best first, and then the regression, which is judged on fewer pairs. Empty where no pair is shared. */
  ranking: Rank[];
  leftOut: Unsolved[];
  remarks: Remark[];
}

/** The regression waits for this many earlier pairs. */
export const LEAST_EARLIER_PAIRS = 5;
/** Dates further apart than this are no test of a daily hedge. */
const LONG_GAP_DAYS = 10;
/** Errors that differ by less than this share are the solvers' rounding. */
const TIE = 1e-4;

interface Entry {
  step: HedgeStep;
  tranche: TrancheStep;
}

/** One pass in date order, so that no day can see a later one. */
function daysOf(entries: Entry[], models: HedgeModel[]): HedgeDay[] {
  let [products, squares] = [0, 0];
  let deltas = recordOf(models, () => 0);
  let profits = deltas;
  return entries.map(
    ({ step: { from, to, indexChange, indexProfit }, tranche: { change, position, forecasts } }, i) => {
      const slope = i < LEAST_EARLIER_PAIRS ? NaN : products / squares;
      products += indexChange * change;
      squares += indexChange ** 2;
      const all = { ...forecasts, none: { change: 0, slope: 0 }, regression: { change: slope * indexChange, slope } };
      const forecastOf = (model: HedgeModel): Forecast => {
        const own = all[model];
        return typeof own !== 'object' ? { change: NaN, slope: NaN } : own;
      };
      if (position) {
        // A model with no solution keeps the hedge that it had.
        deltas = recordOf(models, (model) => {
          const delta = forecastOf(model).slope * position.deltaPerSlope;
          return Number.isNaN(delta) ? deltas[model] : delta;
        });
        profits = recordOf(models, (model) => profits[model] + position.profit + deltas[model] * indexProfit);
      }
      return {
        from,
        to,
        errors: recordOf(models, (model) => change - forecastOf(model).change),
        deltas,
        profits,
      };
    },
  );
}

const sharedErrorOf = (tranche: HedgedTranche, model: HedgeModel): number => tranche[model]?.sharedRmse ?? NaN;

function rankingOf(tranches: HedgedTranche[], models: HedgeModel[]): Rank[] {
  const telling = tranches.filter(({ none }) => none.sharedRmse > 0);
  if (telling.length === 0 || models.length < 2) return [];
  const isBest = (tranche: HedgedTranche, model: HedgeModel) =>
    models.every((other) => sharedErrorOf(tranche, model) <= sharedErrorOf(tranche, other) * (1 + TIE));
  return models
    .map((model) => ({
      model,
      ratio: mean(telling.map((tranche) => sharedErrorOf(tranche, model) / tranche.none.sharedRmse)),
      bestOn: telling.filter((tranche) => isBest(tranche, model)).map(({ name }) => name),
    }))
    .sort((a, b) => a.ratio - b.ratio);
}

/**
 * A model's error over that of no hedge, on the same pairs: those that it and all the `ranked` models solve. NaN where
 * the quote did not move on them.
 */
export function errorLeft(tranche: HedgedTranche, model: HedgeModel, ranked: HedgeModel[]): number {
  const own = tranche.days.filter(({ errors }) => [model, ...ranked].every((one) => !Number.isNaN(errors[one])));
  const unhedged = rootMeanSquare(own.map(({ errors }) => errors.none));
  return unhedged > 0 ? sharedErrorOf(tranche, model) / unhedged : NaN;
}

/** Its warm-up takes no pairs from the fitted models, so it is never called the best. */
function regressionRank(tranches: HedgedTranche[], ranked: HedgeModel[]): Rank[] {
  const ratios = present(tranches.map((tranche) => errorLeft(tranche, 'regression', ranked)));
  return ratios.length > 0 ? [{ model: 'regression', ratio: mean(ratios), bestOn: [] }] : [];
}

function leftOutOf({ track, from, to, leftOut, tranches, models }: HedgeStep): Unsolved[] {
  if (leftOut) return [{ track, from, to, reason: leftOut }];
  return tranches.flatMap((tranche) =>
    models.flatMap((model) => {
      const reason = tranche.forecasts[model];
      return typeof reason === 'string' ? { track, from, to, tranche: trancheLabel(tranche), model, reason } : [];
    }),
  );
}

export const pairLabel = ({ from, to }: Pick<HedgeStep, 'from' | 'to'>): string => `${from} to ${to}`;

/** `steps` are one track's, in date order. */
export function hedgeStudy(track: string, steps: HedgeStep[]): HedgeStudy {
  const models: HedgeModel[] = ['none', ...(steps.at(0)?.models ?? []), 'regression'];
  const used = steps.filter(({ leftOut }) => !leftOut);
  const entries = used.flatMap((step) => step.tranches.map((tranche) => ({ step, tranche })));
  const series = [...groupBy(entries, ({ tranche }) => `${trancheLabel(tranche)} ${tranche.coupon}`).values()]
    .map((own) => ({ ...own[0].tranche, days: daysOf(own, models) }))
    .sort(bySeniority);
  const isSolved = (model: HedgeModel, { errors }: HedgeDay) => !Number.isNaN(errors[model]);
  // A model that never has a solution would leave the others nothing to share.
  const solved = models.filter((model) => series.some(({ days }) => days.some((day) => isSolved(model, day))));
  const ranked = solved.filter((model) => model !== 'regression');
  const isShared = (day: HedgeDay) => ranked.every((model) => isSolved(model, day));

  const tranches = series.map(({ attach, detach, style, coupon, days }): HedgedTranche => {
    const shared = days.filter(isShared);
    const scores = recordOf(models, (model): HedgeScore => {
      const errorsOn = (own: HedgeDay[]) => present(own.map(({ errors }) => errors[model] ?? NaN));
      const errors = errorsOn(days);
      return {
        rmse: rootMeanSquare(errors),
        count: errors.length,
        unsolved: days.length - errors.length,
        sharedRmse: rootMeanSquare(errorsOn(shared)),
      };
    });
    const hasTwin = series.filter((other) => bySeniority(other, { attach, detach }) === 0).length > 1;
    const name = trancheLabel({ attach, detach }) + (hasTwin ? ` ${styleText(coupon)}` : '');
    return { track, name, attach, detach, style, shared: shared.length, ...scores, days };
  });

  const unranked = models.filter((model) => !solved.includes(model));
  const unshared = tranches.filter(({ shared }) => shared === 0).map(({ name }) => name);
  const long = used.filter(({ from, to }) => dayOf(to) - dayOf(from) > LONG_GAP_DAYS).length;
  const unmarked = entries.filter(({ tranche }) => !tranche.position);
  return {
    track,
    models,
    pairs: steps.length,
    sharedPairs: unique(tranches.flatMap(({ days }) => days.filter(isShared).map(({ to }) => to))).length,
    tranches,
    ranking: [...rankingOf(tranches, ranked), ...regressionRank(tranches, ranked)],
    leftOut: steps.flatMap(leftOutOf),
    remarks: [
      used.length > 0 &&
        unranked.length > 0 &&
        assumption('models-not-ranked', `Not ranked, for want of a solution on any pair: ${unranked.join(', ')}.`),
      unshared.length > 0 &&
        assumption(
          'tranches-not-ranked',
          `Not in the ranking, for want of a pair that all the models share: ${unshared.join(', ')}.`,
        ),
      long > 0 &&
        doubt(
          'long-gaps',
          `On ${long} of ${counted(used.length, 'pair')} the dates are more than ${LONG_GAP_DAYS} days apart. Every pair counts alike.`,
        ),
      ...condensedRemarks(
        unmarked.map(({ step, tranche }) => ({
          label: pairLabel(step),
          subject: { date: step.to },
          remarks: [
            unsafe(
              'no-annuity',
              `No model gives ${trancheLabel(tranche)} an annuity, so its profit leaves the pair out.`,
            ),
          ],
        })),
        true,
      ),
      ...condensedRemarks(
        used.map((step) => ({ label: pairLabel(step), subject: { date: step.to }, remarks: step.remarks })),
      ),
    ].filter(isRemark),
  };
}

const PHRASES: Record<HedgeModel, string> = {
  none: 'no hedge',
  compound: 'compound correlation',
  base: 'base correlation',
  mapped: 'mapped base correlation',
  implied: 'the implied copula',
  joint: 'the joint copula',
  gaussian: 'one correlation',
  t: 'the Student-t copula',
  mixture: 'the mixture of correlations',
  'random-loading': 'the copula of random loadings',
  regression: 'the regression',
};

const FEW_PAIRS = 20;

/** Which model hedged best, and on how much evidence. */
export function hedgeSentence({ track, ranking, pairs, sharedPairs }: HedgeStudy): string {
  const [best, next] = ranking.filter(({ model }) => model !== 'regression');
  if (!next) return `On ${track} the models cannot be ranked: they share no pair of dates on which a quote moved.`;
  const share = ({ ratio }: Rank) => percentText(ratio, 0);
  const verdict =
    best.model === 'none'
      ? `no model beat leaving the tranches unhedged: the nearest, ${PHRASES[next.model]}, had ${share(next)} of the unhedged error`
      : share(best) === share(next)
        ? `${PHRASES[best.model]} and ${PHRASES[next.model]} came out level, each leaving ${share(best)} of the unhedged error`
        : `${PHRASES[best.model]} hedged best, leaving ${share(best)} of the unhedged error against ${share(next)} for ${PHRASES[next.model]}`;
  const doubt = sharedPairs < FEW_PAIRS ? ', which is too few to rely on' : '';
  return `On ${track} ${verdict}. That rests on ${sharedPairs} of ${counted(pairs, 'pair')} of dates${doubt}.`;
}
