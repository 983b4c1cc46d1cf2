import type { SetInMarket } from '../../market/days/marketOn.ts';
import { impliedSkew, type SkewOptions } from '../../tranches/skew.ts';
import { poolLosses, skewDetail } from '../../tranches/skewDetail.ts';
import type { MoveInputs } from '../shared/move.ts';

// The first screen has one date, and so loads neither of these.
export const baseHistory = async (days: SetInMarket<SkewOptions>[]) =>
  (await import('../../studies/history.ts')).baseHistory(days);

export const dayMove = async (pair: MoveInputs['pair']) => (await import('../../studies/move.ts')).dayMove(pair);

export const skew = ({ set, options }: SetInMarket<SkewOptions>) => impliedSkew(set, options);

export const detail = ({ set, options }: SetInMarket<SkewOptions>) => skewDetail(set, options);

export const losses = ({ set, options }: SetInMarket<SkewOptions & { correlation: number }>) =>
  poolLosses(set, options);
