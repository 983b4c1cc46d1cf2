// The correlations that counts of defaults, and crashes of share prices, give.
import type { EstimatorOptions } from '../../events/estimate.ts';
import { type EventHistory, hasCounts } from '../../events/history.ts';
import { drawJobs, intervalsOf } from '../../events/resample.ts';
import type { Outcome, Work } from '../core/work.ts';
import type { Prices, takeCohorts } from '../events/inputs.ts';
import { type Estimate, type Estimates, failures } from './estimate.ts';
import type * as tasks from './tasks.ts';

type OwnWork = Work<typeof tasks>;

export interface Estimating {
  options: EstimatorOptions;
  draws: number;
}

function estimatesOf(
  { title, file }: { title: string; file: string },
  counted: Outcome<EventHistory> | undefined,
  { options: chosen, draws }: Estimating,
  work: OwnWork,
): Estimates {
  const counts = counted?.result;
  if (!counts) return { estimates: [], remarks: failures(title, counted), isComplete: counted !== undefined };
  const options = hasCounts(counts) ? chosen : { ...chosen, estimator: undefined };
  const found = work.outcome('estimateEvents', { counts, options });
  if (!found?.result) return { estimates: [], remarks: failures(title, found), isComplete: found !== undefined };

  const drawn = work.stream('bootstrap', drawJobs(counts, options, draws), { total: draws, noun: `draws for ${file}` });
  const intervals = intervalsOf(found.result, drawn?.isComplete ? drawn.items : []).slice(-2);
  const estimates = intervals
    .filter(({ estimate }) => Number.isFinite(estimate))
    .map(({ name, estimate, low, high }): Estimate => ({
      title: intervals.length > 1 ? `${title}, ${name === 'Between' ? 'between' : 'within'} groups` : title,
      origin: 'events',
      correlation: estimate,
      range: Number.isFinite(low) ? [low, high] : undefined,
      source: file,
      route: 'events/intervals',
    }));
  return { estimates, remarks: [], isComplete: true };
}

export const fromDefaults = (
  { file, cohorts }: NonNullable<ReturnType<typeof takeCohorts>>,
  estimating: Estimating,
  work: OwnWork,
): Estimates => estimatesOf({ title: 'Defaults', file }, work.outcome('countsOfCohorts', cohorts), estimating, work);

export function fromCrashes({ file, study }: Prices, estimating: Estimating, work: OwnWork): Estimates {
  const crashed = work.outcome('barrierEvents', { ...study, barriers: [study.barrier] });
  const counted = crashed && { error: crashed.error, result: crashed.result?.barriers[0].counts };
  return estimatesOf({ title: 'Equity events', file }, counted, estimating, work);
}
