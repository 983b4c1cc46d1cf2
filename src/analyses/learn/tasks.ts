import type { Calendar } from '../../series/clean.ts';
import { checkedCalendar, dynamicsOf } from '../../series/dynamics.ts';
import { fitNames, type NameOutcome } from '../../series/nameFit.ts';
import type { QuoteSet } from '../../market/quotes.ts';
import { ITRAXX, TEXTBOOK } from '../../studies/hullWhite.ts';
import { simulatedPanels } from '../../studies/simulatedMarket.ts';
import { poolSizes } from '../../tranches/implied/comparisons.ts';
import { impliedSkew } from '../../tranches/skew.ts';

export { simulateCdoSquared } from '../../simulation/simulate.ts';
export {
  hedgedEquity,
  hedgeLeftovers,
  joinedSkew,
  lossesAt,
  mezzanineCurves,
  twoWorlds,
} from '../../studies/lessons.ts';
export { smoothingCase } from '../../studies/smoothingCase.ts';
export { levelsByMaturity } from '../../studies/tenorLesson.ts';
export { checkTranchelets } from '../../valuation/tranchelets.ts';

export const paperSkew = (set: QuoteSet) => impliedSkew(set, { ...TEXTBOOK, recovery: 'hamilton', method: 'loss' });

export const poolSizesOf = (rank: number) => poolSizes(ITRAXX, { ...TEXTBOOK, tranche: ITRAXX.tranches[rank] });

const PRICES = { kind: 'prices' } as const;

/** The slow half of DECO, which no window changes. */
export function fittedShares(size: { names: number }) {
  const { prices, truth } = simulatedPanels(size);
  const calendar = checkedCalendar(prices, PRICES);
  return { truth, dates: prices.dates, calendar, outcomes: fitNames(prices.series, calendar, PRICES) };
}

export function measured(input: { dates: string[]; calendar: Calendar; outcomes: NameOutcome[]; window: number }) {
  const { dates, calendar, outcomes, window } = input;
  const { rolling, path } = dynamicsOf(dates, calendar, outcomes, { ...PRICES, likelihood: 'robust', window });
  return { rolling, path };
}
