// Ways of hiding some of a day's quotes, so that a model must predict them.
import { fitJoint } from '../src/copulas/joint/fit.ts';
import { type Legs, parSpread, upfrontOver } from '../src/market/legs.ts';
import { bySeniority, type QuoteSet, styleOf, type TrancheQuote } from '../src/market/quotes.ts';
import { jointTarget, legsOn } from '../src/tranches/joint/target.ts';
import type { Day } from './days.ts';

/** The quotes that a model is given, and those that it must predict. */
export interface Trial {
  day: Day;
  given: QuoteSet[];
  hidden: QuoteSet;
}

const fiveYears = ({ sets }: Day) => sets.find(({ tenor }) => tenor === '5Y');

/** Two neighbours become one tranche at every tenor, quoted as the fit to all the quotes prices it under the even prior. */
function withoutEachStrike(day: Day): Trial[] {
  const set = fiveYears(day);
  if (!set) return [];
  const fit = fitJoint(day.sets, { ...day.options, prior: 'even' });
  return set.tranches.slice(1).flatMap((upper, i) => {
    const lower = set.tranches[i];
    if (lower.detach !== upper.attach) return [];
    const strikes = { attach: lower.attach, detach: upper.detach };
    const given = day.sets.map((own) => {
      const legs = legsOn(jointTarget(fit, { tenor: own.tenor }), strikes);
      const merged =
        styleOf(lower) === 'upfront'
          ? { ...strikes, upfront: upfrontOver(lower.spread, legs), spread: lower.spread }
          : { ...strikes, upfront: 0, spread: parSpread(legs) };
      const kept = own.tranches.filter(({ attach, detach }) => detach <= strikes.attach || attach >= strikes.detach);
      return { ...own, tranches: [...kept, merged].sort(bySeniority) };
    });
    return [{ day, given, hidden: { ...set, tranches: [lower, upper] } }];
  });
}

/** Each of these tenors that is quoted, from the quoted one on each side of it. */
const withoutEachOf =
  (tenors: string[]) =>
  (day: Day): Trial[] =>
    day.sets.slice(1, -1).flatMap((hidden, i) => {
      const given = [day.sets[i], day.sets[i + 2]].map((set) => ({ ...set, indexCurve: undefined }));
      return tenors.includes(hidden.tenor) ? { day, given, hidden } : [];
    });

/** A senior to 100% is the index less the others, so the index goes with it. */
function withoutTopTranche(day: Day): Trial[] {
  const set = fiveYears(day);
  const top = set?.tranches.at(-1);
  if (!set || !top) return [];
  const noIndex = top.detach === 1 && { indexSpread: undefined, indexUpfront: undefined, indexCurve: undefined };
  const given = day.sets.map((own) => ({
    ...own,
    ...noIndex,
    tranches: own.tranches.filter(({ detach }) => detach <= top.attach),
  }));
  return [{ day, given, hidden: { ...set, tranches: [top] } }];
}

export const TRIALS = {
  'A strike': withoutEachStrike,
  'The 7Y': withoutEachOf(['7Y']),
  'A shorter tenor': withoutEachOf(['2Y', '3Y', '5Y']),
  'The top tranche': withoutTopTranche,
};

/** An upfront counts as the running spread that it is worth. */
export const runningSpread = ({ upfront, spread }: TrancheQuote, { annuity }: Legs): number =>
  spread + upfront / annuity;
