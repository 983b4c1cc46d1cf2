import { USUAL_HORIZONS } from '../../events/equity/barriers.ts';
import { instrumentRemarks } from '../../events/equity/instruments.ts';
import { countRemarks, estimatorOptionsOf, estimatorsFor, EVENT_ESTIMATORS } from '../../events/estimate.ts';
import { type EventHistory, whyNotEstimated } from '../../events/history.ts';
import { biasOf, drawJobs, intervalsOf } from '../../events/resample.ts';
import { assumption, type Remark } from '../../market/remarks.ts';
import { unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { estimatorRemarks } from '../../tables/eventResults.ts';
import type { Wants } from '../core/record.ts';
import type { Work } from '../core/work.ts';
import type { EventInputs, Prices } from './inputs.ts';
import { COUNT_PARTS, PARTS_BY_TAB } from './tabs.ts';
import type * as tasks from './tasks.ts';

type EventWork = Work<typeof tasks>;

const INTERVAL_WIDTH = assumption('interval-width', 'The intervals run from the 5% to the 95% point of the draws.');

function fromCounts(
  counts: EventHistory,
  { estimating: options, drawing }: EventInputs,
  wants: Wants,
  work: EventWork,
) {
  const found = work.result('estimateEvents', { counts, options });
  const each = wants('estimators')
    ? estimatorsFor(counts).map((estimator) =>
        work.result('estimateEvents', { counts, options: { ...options, estimator } }),
      )
    : [];
  const all = each.length > 0 && each.every((own) => own !== undefined) ? each : undefined;
  const chunks = () => drawJobs(counts, options, drawing.draws, drawing.seed);
  const total = drawing.draws;
  const drawn = wants(...PARTS_BY_TAB.intervals)
    ? work.stream('bootstrap', chunks(), { total, noun: 'draws' })
    : undefined;
  const trials = wants(...PARTS_BY_TAB.bias)
    ? work.stream('biasTrials', chunks(), { total, noun: 'simulated histories' })
    : undefined;
  const intervals = found && drawn && intervalsOf(found, drawn.items);
  return {
    counts,
    isIdentified: !counts.groups.every(whyNotEstimated),
    found,
    all,
    intervals,
    bias: trials && biasOf(trials.items),
    remarks: [
      ...countRemarks(counts),
      ...estimatorRemarks(all ?? (found ? [found] : [])),
      ...(intervals ? [INTERVAL_WIDTH] : []),
    ],
  };
}

/** The chosen estimator at every horizon, and where they are compared, every estimator at the chosen horizon. */
function sweepOf({ data, options }: Prices['study'], { sweeping }: EventInputs, wants: Wants, work: EventWork) {
  const { barriers, horizons: asked } = sweeping;
  const { horizon: chosen = 1 } = options;
  const swept = wants('by-horizon', 'event-by-horizon', 'barriers') ? (asked ?? USUAL_HORIZONS) : [];
  const isCompared = wants('crash-headline', 'by-estimator', 'barriers');
  const horizons = unique([...swept, ...(isCompared ? [chosen] : [])]);
  const outcomes = horizons.map((horizon) =>
    work.outcome('barrierEvents', { data, barriers, options: { ...options, horizon } }),
  );
  if (horizons.length === 0 || outcomes.includes(undefined)) return undefined;
  const errors = outcomes.flatMap((outcome) => outcome?.error ?? []);
  // A usual horizon may be too long for the prices. One that was asked for may not.
  demand(!asked || errors.length === 0, errors[0]);
  const cases = EVENT_ESTIMATORS.flatMap((estimator) =>
    horizons.flatMap((horizon, at) => {
      const isWanted = (isCompared && horizon === chosen) || estimator === options.estimator;
      const own = { ...estimatorOptionsOf(options), estimator };
      const counted = isWanted ? (outcomes[at]?.result?.barriers ?? []) : [];
      return counted.map(({ barrier, counts }) => ({ counts, barrier, horizon, options: own }));
    }),
  );
  const rows = work.stream('sweepRows', cases, { total: cases.length, noun: 'estimates' })?.items;
  return rows && { rows, remarks: errors.map((error) => assumption('horizon-left-out', error)) };
}

function fromPrices({ study }: Prices, inputs: EventInputs, wants: Wants, work: EventWork) {
  const { data, options } = study;
  const { barriers, qualityBy } = inputs.sweeping;
  const sweep = sweepOf(study, inputs, wants, work);
  const quality = wants(...PARTS_BY_TAB.quality)
    ? work.result('byQuality', { ...study, barriers, options: { ...options, qualityBy } })
    : undefined;
  const instruments = wants(...PARTS_BY_TAB.instruments)
    ? work.result('instrumentCorrelations', { data, barriers, options })
    : undefined;
  const credit = wants(...PARTS_BY_TAB.credit) ? work.result('creditAndEquity', study) : undefined;
  const remarks: Remark[] = [
    ...[sweep, quality, credit].flatMap((own) => own?.remarks ?? []),
    ...(instruments ? instrumentRemarks(data, options) : []),
  ];
  return { sweep: sweep?.rows, quality, instruments, credit, remarks };
}

function crashesIn({ study: { data, barrier, options } }: Prices, barriers: number[], work: EventWork) {
  // No estimator changes them.
  const { horizon, frequency, subset, vanished, excludeNames } = options;
  const counting = { horizon, frequency, subset, vanished, excludeNames, barrier, barriers };
  return work.result('equityEvents', { data, options: counting });
}

export function runEvents(inputs: EventInputs, work: EventWork) {
  const { wanted, listed, prices } = inputs;
  const wants: Wants = (...ids) => ids.some((id) => wanted.includes(id));
  const takesCounts = wants(...COUNT_PARTS);
  const needsPrices = wanted.some((id) => ![...COUNT_PARTS, ...PARTS_BY_TAB.hybrid].includes(id));
  demand(
    !takesCounts || listed || prices,
    'This needs yearly counts of defaults, or share prices, and none are loaded.',
  );
  demand(!needsPrices || prices, 'This needs share prices, and none are loaded.');

  const crashes = prices && crashesIn(prices, inputs.sweeping.barriers, work);
  const counts = listed ? work.result('countsOfCohorts', listed.cohorts) : crashes?.counts;
  if ((prices && !crashes) || (takesCounts && !counts)) return undefined;
  const estimated = takesCounts && counts ? fromCounts(counts, inputs, wants, work) : undefined;
  const studied = prices && fromPrices(prices, inputs, wants, work);
  const hybrid = inputs.hybrid && work.result('priceHybrid', inputs.hybrid.request);
  const remarks = [crashes, estimated, studied, hybrid].flatMap((own) => own?.remarks ?? []);
  return { inputs, crashes, ...estimated, ...studied, hybrid, remarks };
}

export type EventResult = NonNullable<ReturnType<typeof runEvents>>;
