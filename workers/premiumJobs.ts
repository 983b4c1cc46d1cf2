import type { QuoteSet } from '../src/market/quotes.ts';
import type { DatedPanel } from '../src/series/clean.ts';
import {
  physicalMatrix,
  type PremiumDay,
  premiumDays,
  type PremiumOptions,
  premiumPlan,
} from '../src/studies/premium/days.ts';
import { physicalSummary } from '../src/studies/premium/physical.ts';
import { premiumRegressions } from '../src/studies/premium/regressions.ts';

interface Input {
  panel: DatedPanel;
  options: PremiumOptions;
}

export const premiumJobs = {
  premiumPlan: ({ panel, dates, options }: Input & { dates: string[] }) => premiumPlan(panel, dates, options),
  premiumDays: ({ panel, sets, options }: Input & { sets: QuoteSet[] }) => premiumDays(panel, sets, options),
  premiumRegressions: ({ days, ...options }: { days: PremiumDay[]; window: number; neweyWest: boolean }) =>
    premiumRegressions(days, options),
  physicalSummary: ({ panel, options }: Input) => physicalSummary(panel, options),
  physicalMatrix: ({ panel, date, options }: Input & { date: string }) => physicalMatrix(panel, date, options),
};
