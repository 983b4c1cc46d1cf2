import { parametersIn } from '../../../analyses/core/parameters.ts';
import { sourceIn } from '../../../analyses/core/source.ts';
import events from '../../../analyses/events/analysis.ts';
import { takeCohorts, takePrices } from '../../../analyses/events/inputs.ts';
import { estimatorOptionsOf } from '../../../events/estimate.ts';
import { hasCounts, type EventHistory } from '../../../events/history.ts';
import { drawJobs, intervalsOf } from '../../../events/resample.ts';
import { dayOf } from '../../../market/dates.ts';
import { setLabel, trancheLabel } from '../../../market/quotes.ts';
import { toPercent } from '../../../market/units.ts';
import type { DatedCorrelation } from '../../../series/dynamics.ts';
import type { StoredSet, Workspace } from '../../../workspace/schema.ts';
import { useChunks } from '../../jobs/useChunks.ts';
import { arrived, useJob, type Outcome } from '../../jobs/useJob.ts';
import { impliedInput, skewInput } from '../../../workspace/market.ts';
import { useDynamics, type Slot } from '../dynamics/useDynamics.ts';

// Every correlation that the workspace's data gives, as of the quotes on screen.

export const ORIGINS = ['Priced by the market', 'Measured on the names', 'Measured on events'] as const;

export interface Estimate {
  title: string;
  origin: (typeof ORIGINS)[number];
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
  outcomes: Outcome<unknown>[];
  /** What is not shown, and why. */
  gaps: string[];
}

const resultOf = <Result>(outcome: Outcome<Result>): Result | undefined => arrived([outcome]).at(0);
const failures = (title: string, ...outcomes: Outcome<unknown>[]): string[] =>
  outcomes.flatMap(({ error }) => (error ? `${title}: ${error}` : []));

function rangeOver(...ends: (number | null | undefined)[]): Estimate['range'] {
  const known = ends.filter((end) => typeof end === 'number');
  return known.length === ends.length ? [Math.min(...known), Math.max(...known)] : undefined;
}

export function useImplied(workspace: Workspace, set: StoredSet): Estimates {
  const skew = useJob('skew', skewInput(workspace, set));
  const implied = useJob('impliedBoard', impliedInput(workspace, set));
  const common = { origin: ORIGINS[0], source: setLabel(set), route: 'skew' };
  const tranches = resultOf(skew)?.tranches ?? [];
  const equivalent = resultOf(implied)?.pairwiseCorrelation ?? null;
  const estimates: Estimate[] = [
    ...tranches.flatMap(({ base, detach, atBid, atOffer }) =>
      base === null
        ? []
        : {
            ...common,
            title: `Base, ${toPercent(detach)}%`,
            correlation: base,
            isBase: true,
            range: rangeOver(atBid?.base, atOffer?.base),
          },
    ),
    ...tranches.flatMap(({ compound, atBid, atOffer, ...tranche }) =>
      tranche.attach === 0 || compound.length === 0
        ? []
        : {
            ...common,
            title: `Compound, ${trancheLabel(tranche)}`,
            correlation: compound[0],
            range: rangeOver(atBid?.compound[0], atOffer?.compound[0]),
          },
    ),
    ...(equivalent === null
      ? []
      : [{ ...common, route: 'implied/prices', title: 'Implied copula', correlation: equivalent }]),
  ];
  return {
    estimates,
    outcomes: [skew, implied],
    gaps: [...failures('Base correlation', skew), ...failures('The implied copula', implied)],
  };
}

/** A path that ends this long before the quotes says nothing of their date. */
const STALEST_DAYS = 31;

export function useMeasured(workspace: Workspace, slot: Slot, date: string): Estimates {
  const source = useDynamics(workspace, slot);
  const what = slot === 'cds' ? 'CDS' : 'equities';
  if (!source)
    return {
      estimates: [],
      outcomes: [],
      gaps: [`No panel of ${slot === 'cds' ? 'CDS spreads' : 'share prices'} is loaded.`],
    };
  const dynamics = resultOf(source.outcome);
  const on = (path: DatedCorrelation[] = []) =>
    path.findLast((day) => day.date <= date && dayOf(date) - dayOf(day.date) <= STALEST_DAYS);
  const days = [
    { title: `DECO, ${what}`, day: on(dynamics?.path) },
    { title: `Rolling window, ${what}`, day: on(dynamics?.rolling) },
  ];
  const isOutside = dynamics && !days[0].day;
  return {
    estimates: days.flatMap(({ title, day }) =>
      day
        ? {
            title,
            origin: ORIGINS[1],
            correlation: day.correlation,
            source: `${source.file}, ${day.date}`,
            route: 'dynamics',
          }
        : [],
    ),
    outcomes: [source.outcome],
    gaps: [
      ...failures(source.file, source.outcome),
      ...(isOutside
        ? [
            `${source.file} runs from ${dynamics.path[0].date} to ${dynamics.path.at(-1)?.date}, so it says nothing of ${date}.`,
          ]
        : []),
    ],
  };
}

function useEventEstimate(
  workspace: Workspace,
  title: string,
  source: string | undefined,
  counted: Outcome<EventHistory>,
): Estimates {
  const counts = resultOf(counted);
  const parameters = parametersIn(events, workspace);
  const chosen = estimatorOptionsOf(parameters);
  const options = counts && hasCounts(counts) ? chosen : { ...chosen, estimator: undefined };
  const estimate = useJob('estimateEvents', counts && { counts, options });
  const drawn = useChunks('bootstrap', counts ? drawJobs(counts, options, parameters.draws) : []);
  const found = resultOf(estimate);
  const intervals = found ? intervalsOf(found, drawn.isComplete ? drawn.items : []).slice(-2) : [];
  const estimates = intervals.flatMap(({ name, estimate: correlation, low, high }): Estimate | [] =>
    Number.isFinite(correlation)
      ? {
          title: intervals.length > 1 ? `${title}, ${name === 'Between' ? 'between' : 'within'} groups` : title,
          origin: ORIGINS[2],
          correlation,
          range: Number.isFinite(low) ? [low, high] : undefined,
          source: source ?? '',
          route: 'events/intervals',
        }
      : [],
  );
  if (!source) return { estimates, outcomes: [], gaps: [] };
  return {
    estimates,
    outcomes: [estimate, { ...drawn.outcome, result: drawn.isComplete || undefined }],
    gaps: failures(title, counted, estimate),
  };
}

export function useDefaultEvents(workspace: Workspace): Estimates {
  const file = takeCohorts(sourceIn(workspace), parametersIn(events, workspace).source);
  const found = useEventEstimate(workspace, 'Defaults', file?.file, useJob('countsOfCohorts', file?.cohorts));
  return file ? found : { ...found, gaps: ['No yearly default counts are loaded.'] };
}

export function useEquityEvents(workspace: Workspace): Estimates {
  const prices = takePrices(sourceIn(workspace), parametersIn(events, workspace));
  const crashed = useJob('barrierEvents', prices && { ...prices.study, barriers: [prices.study.barrier] });
  return useEventEstimate(workspace, 'Equity events', prices?.file, {
    ...crashed,
    result: crashed.result?.barriers[0].counts,
  });
}
