import { doubt, type Remark } from '../../market/remarks.ts';
import type { Outcome } from '../core/work.ts';

export const ORIGINS = {
  market: 'Priced by the market',
  names: 'Measured on the names',
  events: 'Measured on events',
};

export interface Estimate {
  title: string;
  origin: keyof typeof ORIGINS;
  correlation: number;
  isBase?: boolean;
  /** Bid to offer, or a 90% interval. */
  range?: [low: number, high: number];
  /** What it rests on, and the route of the screen that shows its working. */
  source: string;
  route: string;
}

export interface Estimates {
  estimates: Estimate[];
  /** What is not shown, and why. */
  remarks: Remark[];
  isComplete: boolean;
}

export const failures = (title: string, ...outcomes: (Outcome<unknown> | undefined)[]): Remark[] =>
  outcomes.flatMap((outcome) =>
    outcome?.error === undefined ? [] : doubt('estimate-failed', `${title}: ${outcome.error}`),
  );
