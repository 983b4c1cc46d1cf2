import type { IndexFamily } from '../../market/indices/families.ts';
import { termsOf } from '../../market/indices/terms.ts';
import type { QuoteSet } from '../../market/quotes.ts';
import type { Remark } from '../../market/remarks.ts';
import { someOf } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import type { DatedPanel } from '../../series/clean.ts';
import { type Track, trackLabel, tracksOf } from '../tracks.ts';
import { strikeMeans } from './byStrike.ts';
import { premiumChoices, rangeMarkets, type DayChoices } from './choices.ts';
import { meansOf, premiumMethodRemarks, premiumFitRemarks, variantRows } from './comparison.ts';
import { type PremiumDay, premiumDays, type PremiumOptions, premiumPlan, type SkippedDay } from './days.ts';
import { premiumRange } from './range.ts';
import { premiumRegressions } from './regressions.ts';

/** The quotes of one index and tenor, in date order. */
export function oneTrack<Set extends QuoteSet>(sets: Set[], indices?: IndexFamily[]): Track<Set> {
  const tracks = tracksOf(sets, indices);
  demand(
    tracks.length === 1,
    `The premium is for one index and tenor. Choose among ${someOf(tracks.map(trackLabel))}.`,
  );
  return tracks[0];
}

export function premiumOf(
  outcomes: (PremiumDay | SkippedDay)[],
  choices: DayChoices[],
  plan: { skipped: SkippedDay[]; remarks: Remark[] },
  options: PremiumOptions & { neweyWest?: boolean },
) {
  const days = outcomes.filter((day) => 'premium' in day);
  const skipped = [...plan.skipped, ...outcomes.filter((day) => 'reason' in day)];
  return {
    days,
    skipped,
    means: meansOf(days),
    /** Over the window's choices, so absent under DECO. */
    range: options.physical === 'deco' ? undefined : premiumRange(days, choices),
    byStrike: strikeMeans(days),
    curves: choices.at(-1)?.curves,
    variants: variantRows(days),
    regressions: premiumRegressions(days, options),
    remarks: [
      ...plan.remarks,
      ...premiumMethodRemarks(days, skipped, options),
      ...premiumFitRemarks(days, skipped.toReversed()),
    ],
  };
}

export type Premium = ReturnType<typeof premiumOf>;

/** How much more correlation an index's tranches price than its single names show. */
export function correlationPremium(
  panel: DatedPanel,
  quotes: QuoteSet[],
  given: PremiumOptions & { neweyWest?: boolean } = {},
): Premium {
  const { sets } = oneTrack(quotes);
  const { names, recovery } = termsOf(sets[sets.length - 1], given);
  const options = { ...given, names: given.names ?? names, recovery: given.recovery ?? recovery };
  const plan = premiumPlan(
    panel,
    sets.map(({ date }) => date),
    options,
  );
  const markets = sets.filter(({ date }) => plan.usable.includes(date)).map((set) => ({ set, options: given }));
  const outcomes = premiumDays(panel, markets, options);
  const choices = options.physical === 'deco' ? [] : premiumChoices(panel, rangeMarkets(markets, outcomes), options);
  return premiumOf(outcomes, choices, plan, options);
}
