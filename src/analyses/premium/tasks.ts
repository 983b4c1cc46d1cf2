import type { SetInMarket } from '../../market/days/marketOn.ts';
import type { DatedPanel } from '../../series/clean.ts';
import { premiumChoices } from '../../studies/premium/choices.ts';
import {
  physicalMatrix,
  type PremiumDay,
  premiumDays,
  type PremiumOptions,
  premiumPlan,
} from '../../studies/premium/days.ts';
import { physicalSummary } from '../../studies/premium/physical.ts';
import { premiumRegressions } from '../../studies/premium/regressions.ts';

export { decoDays, decoSkew } from '../../studies/deco/againstDeco.ts';

interface Input {
  panel: DatedPanel;
  options: PremiumOptions;
}

export const plan = ({ panel, dates, options }: Input & { dates: string[] }) => premiumPlan(panel, dates, options);

export const days = ({ panel, markets, options }: Input & { markets: SetInMarket[] }) =>
  premiumDays(panel, markets, options);

export const choices = ({ panel, markets, options }: Input & { markets: SetInMarket[] }) =>
  premiumChoices(panel, markets, options);

export const matrix = ({ panel, date, options }: Input & { date: string }) => physicalMatrix(panel, date, options);

export const summary = ({ panel, options }: Input) => physicalSummary(panel, options);

export const regressions = (input: { days: PremiumDay[]; window?: number; neweyWest: boolean }) =>
  premiumRegressions(input.days, input);
