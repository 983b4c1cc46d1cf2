// The two implied copulas that the parts rest on.
import { assumption, isRemark, type Remark } from '../../market/remarks.ts';
import { percentText } from '../../market/units.ts';
import { fitRemark } from '../../tranches/fitRemark.ts';
import { jointInput } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import type { Source } from '../core/source.ts';
import type { Work } from '../core/work.ts';
import type * as tasks from './tasks.ts';

export type ImpliedWork = Work<typeof tasks>;
export type OneTenorFit = ReturnType<typeof tasks.impliedBoard>;
export type JointFit = ReturnType<typeof tasks.jointFit>;
export type Fit = OneTenorFit | JointFit;

/** Its distribution is of the tenor that the view was shaped at. */
export function readJointFit(source: Source, set: StoredSet) {
  const { sets, options } = jointInput(source, set);
  const { tenor = set.tenor, dated } = source.deskOf(set).view ?? {};
  return { sets, options: { ...options, tenor, dated } };
}

export function remarksOnFit(fit: Fit, viewTenor?: string): Remark[] {
  const correlation = 'pairwiseCorrelation' in fit ? fit.pairwiseCorrelation : null;
  const equivalent =
    correlation !== null &&
    assumption(
      'pairwise-correlation',
      `The fit is that of a pairwise Gaussian correlation of ${percentText(correlation, 1)}.`,
    );
  return [fitRemark(fit, viewTenor), equivalent, ...fit.remarks].filter(isRemark);
}
