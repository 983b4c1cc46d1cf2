// The causes into which a profit is taken apart.
import { sum } from '../math/arrays.ts';
import { STEPS } from '../valuation/explain.ts';

export const PROFIT_PARTS = ['carry', ...STEPS, 'correlation', 'trading'] as const;
export type ProfitParts = Record<(typeof PROFIT_PARTS)[number], number>;

export const noProfit = (): ProfitParts => ({
  carry: 0,
  time: 0,
  rates: 0,
  spread: 0,
  defaults: 0,
  correlation: 0,
  trading: 0,
});

export const totalOf = (parts: ProfitParts): number => sum(PROFIT_PARTS.map((part) => parts[part]));

export function addTo(total: ProfitParts, parts: Partial<ProfitParts>, times = 1): void {
  for (const part of PROFIT_PARTS) total[part] += times * (parts[part] ?? 0);
}
