import type { SetInMarket } from '../../market/days/marketOn.ts';
import { impliedSkew, type SkewOptions } from '../../tranches/skew.ts';
import { poolLosses, skewDetail } from '../../tranches/skewDetail.ts';

export { baseHistory } from '../../studies/history.ts';
export { dayMove } from '../../studies/move.ts';

export const skew = ({ set, options }: SetInMarket<SkewOptions>) => impliedSkew(set, options);

export const detail = ({ set, options }: SetInMarket<SkewOptions>) => skewDetail(set, options);

export const losses = ({ set, options }: SetInMarket<SkewOptions & { correlation: number }>) =>
  poolLosses(set, options);
