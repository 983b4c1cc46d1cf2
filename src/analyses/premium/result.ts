import { type DayMarket, inMarket } from '../../market/days/marketOn.ts';
import { assumption, doubt, isRemark, unsafe } from '../../market/remarks.ts';
import { counted } from '../../market/units.ts';
import { chunksOf, thinned } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { decoRemarks, inHalfYears, isYoung, REFIT_RULE } from '../../studies/deco/walkForward.ts';
import { rangeMarkets } from '../../studies/premium/choices.ts';
import { leftOutRemarkOf, premiumFitRemarks, premiumMethodRemarks } from '../../studies/premium/comparison.ts';
import { inJobs, type PremiumDay, type PremiumOptions } from '../../studies/premium/days.ts';
import { VARIANT_NAMES } from '../../studies/premium/predict.ts';
import { premiumRange } from '../../studies/premium/range.ts';
import { TOO_FEW_WEEKS } from '../../studies/premium/regressions.ts';
import type { Work } from '../core/work.ts';
import type { PremiumInputs } from './inputs.ts';
import type * as tasks from './tasks.ts';

type OwnWork = Work<typeof tasks>;

const asInputs = (markets: DayMarket[]) => markets.map((market) => inMarket(market, {}));

/** The days that have arrived. The first is priced alone, so that it is drawn early. */
function pricedDays({ panel, markets }: PremiumInputs, options: PremiumOptions, work: OwnWork, mostDates?: number) {
  const plan = work.result('plan', { panel, dates: markets.map(({ set }) => set.date), options });
  if (!plan) return undefined;
  const usable = new Set(plan.usable);
  const chosen = thinned(
    markets.filter(({ set }) => usable.has(set.date)),
    mostDates,
  );
  const chunks = (options.physical === 'deco' ? inHalfYears : inJobs)(asInputs(chosen));
  const priced = work.stream(
    'days',
    chunks.map((own) => ({ panel, markets: own, options })),
    { total: chosen.length, noun: 'days' },
  );
  if (!priced) return undefined;
  const days = priced.items.filter((day) => 'premium' in day);
  const failed = priced.items.filter((day) => 'reason' in day);
  const skipped = [...plan.skipped, ...failed];
  const remarks = [
    ...premiumFitRemarks(days, failed),
    ...plan.remarks,
    ...premiumMethodRemarks(days, skipped, options),
  ];
  return { plan, outcomes: priced.items, days, skipped, isComplete: priced.isComplete, remarks };
}

/** Each costs several days, so few go together, and the workers end at about one time. */
const RANGE_DATES_A_JOB = 2;

function rangeOf({ panel, markets, options }: PremiumInputs, days: PremiumDay[], work: OwnWork) {
  const chosen = rangeMarkets(markets, days);
  const choices = work.stream(
    'choices',
    chunksOf(asInputs(chosen), RANGE_DATES_A_JOB).map((own) => ({ panel, markets: own, options })),
    { total: chosen.length, noun: 'dates of the range' },
  );
  if (!choices?.isComplete) return undefined;
  return { range: premiumRange(days, choices.items), choices: choices.items, curves: choices.items.at(-1)?.curves };
}

const DECO_METHOD = assumption(
  'deco-method',
  `DECO is fitted to the daily log changes in the names' intensities, cleaned as on Dynamics, from data up to each date only. ${REFIT_RULE} The window, estimator and paths play no part here.`,
);

function againstDeco({ panel, markets, date, wanted, options: { spreadTenor } }: PremiumInputs, work: OwnWork) {
  const quoted = asInputs(markets);
  const chosen = quoted.filter(({ set }) => set.date === date).slice(-1);
  const today = work.result('decoDays', { panel, spreadTenor, markets: chosen })?.at(0);
  // Asked for before the history, so as not to wait behind it.
  const skew = wanted.decoSkew ? work.outcome('decoSkew', { panel, spreadTenor, ...chosen[0] }) : undefined;
  const chunks = inHalfYears(quoted).map((own) => ({ panel, spreadTenor, markets: own }));
  const history =
    wanted.decoHistory && quoted.length > 1
      ? work.stream('decoDays', chunks, { total: quoted.length, noun: 'days' })?.items
      : undefined;
  if (!today) return undefined;

  const day = 'tranches' in today ? today : undefined;
  const days = (quoted.length > 1 ? (history ?? []) : [today]).filter((own) => 'tranches' in own);
  const skipped = history?.filter((own) => 'reason' in own) ?? [];
  const remarks = [
    'reason' in today && unsafe('day-not-priced', `${today.date}: ${today.reason}`, { date: today.date }),
    day && skew?.error !== undefined && unsafe('dynamics-not-simulated', skew.error),
    skipped.length > 0 &&
      leftOutRemarkOf(days, skipped)(
        'days-left-out',
        `${counted(skipped.length, 'quote date')} left out. ${skipped.at(-1)?.reason}`,
      ),
    // A history's first year is shaded on its chart, and makes no later date unsafe.
    ...decoRemarks(history ? days : day ? [day] : []).map((remark) =>
      remark.code === 'short-deco-sample' && day && !isYoung(day) ? assumption(remark.code, remark.text) : remark,
    ),
    DECO_METHOD,
  ];
  return { day, days, skew: skew?.result, remarks: remarks.filter(isRemark) };
}

function singleNames({ panel, ofPanel, options: { estimator }, matrixDate, wanted }: PremiumInputs, work: OwnWork) {
  const summary = work.result('summary', { panel, options: ofPanel });
  if (!summary) return undefined;
  const date = summary.dates.find((own) => own === matrixDate) ?? summary.dates[summary.dates.length - 1];
  const matrix = wanted.matrix ? work.result('matrix', { panel, date, options: { ...ofPanel, estimator } }) : undefined;
  return { summary, date, matrix, remarks: summary.remarks };
}

export function runPremium(inputs: PremiumInputs, work: OwnWork) {
  const { wanted, options, markets, neweyWest } = inputs;
  const needsQuotes = wanted.days || wanted.variants || wanted.deco;
  demand(markets.length > 0 || !needsQuotes, 'This needs tranche quotes, and none are loaded.');

  const priced = wanted.days ? pricedDays(inputs, options, work) : undefined;
  const all = priced?.isComplete && priced.days.length > 0 ? priced.days : undefined;
  // The range is over the window's choices.
  const hasRange = options.physical !== 'deco';
  const ranged = all && wanted.range && hasRange ? rangeOf(inputs, all, work) : undefined;
  const regressions =
    all && wanted.regressions
      ? work.result('regressions', { days: all, window: options.window, neweyWest })
      : undefined;
  const withVariants = { ...options, variants: options.variants ?? VARIANT_NAMES };
  const varied = wanted.variants ? pricedDays(inputs, withVariants, work, inputs.variantDates) : undefined;
  const deco = wanted.deco ? againstDeco(inputs, work) : undefined;
  const names = wanted.names ? singleNames(inputs, work) : undefined;

  const arrived = [priced, varied, deco, names].filter((section) => section !== undefined);
  if (arrived.length === 0) return undefined;
  const tooShort = regressions?.length === 0 ? [doubt('too-few-weeks', TOO_FEW_WEEKS)] : [];
  const { file, index = '', truth } = inputs;
  return {
    ...{ file, index, truth, hasRange, priced, ranged, regressions, varied, deco, names },
    isOneDate: markets.length === 1,
    remarks: [...tooShort, ...arrived.flatMap(({ remarks }) => remarks)],
  };
}

export type PremiumResult = NonNullable<ReturnType<typeof runPremium>>;
