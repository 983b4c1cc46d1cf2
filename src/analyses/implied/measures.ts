import type { Board } from '../../copulas/implied/view.ts';

/** What the scenarios are labelled by. */
export const MEASURES = {
  hazards: 'Hazard rate',
  defaultRates: 'Cumulative default rate',
  poolLosses: 'Pool loss',
} as const;
export type Measure = keyof typeof MEASURES & keyof Board;

export const shortPercent = (value: number): string => String(Number((value * 100).toPrecision(2)));
