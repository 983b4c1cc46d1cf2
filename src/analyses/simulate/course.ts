// A plan run to its number of paths or its target error. Its seed fixes every figure, however many workers share it.
import { assumption, isRemark, unsafe } from '../../market/remarks.ts';
import { bpText, counted, withCommas } from '../../market/units.ts';
import { extent } from '../../math/arrays.ts';
import { type Estimates, estimatesOf, pricesOf } from '../../simulation/estimate.ts';
import { type Plan, REPLICATE } from '../../simulation/plan.ts';
import type { Prepared } from '../../simulation/prepare.ts';
import { replicatesFor, runPlan, type Stop } from '../../simulation/run.ts';
import type { Tally } from '../../simulation/tally.ts';
import type { Crew, Stage, Work } from '../core/work.ts';
import { oddDayRemark, type QuoteChecks } from '../shared/oddQuotes.ts';
import type { simulateBatch } from './tasks.ts';

type Batches = { simulateBatch: typeof simulateBatch };

export interface RunInputs {
  stop: Stop;
  coupon?: number;
  /** Where the model is fitted to a date's quotes, and other dates may show those to be odd. */
  fittedTo?: { date: string; checks: QuoteChecks };
}

export interface Reached extends Stage {
  tally: Tally;
  /** From 0 to 1. */
  done: number;
  /** The par spreads and their errors as the paths grew. */
  history: Pick<Estimates, 'paths' | 'tranches'>[];
}

const HISTORY_GROWTH = 1.15;

async function* batches({ plan, stop }: { plan: Plan; stop: Stop }, crew: Crew<Batches>): AsyncIterable<Reached> {
  const total = counted(replicatesFor(stop.paths) * REPLICATE, 'path');
  const progress = runPlan(plan, stop, (batch) => crew.start('simulateBatch', { batch, plan }), crew.atOnce);
  let history: Reached['history'] = [];
  for await (const { tally, done } of progress) {
    const paths = tally.replicates * REPLICATE;
    if (done === 1 || paths > HISTORY_GROWTH * (history.at(-1)?.paths ?? 0))
      history = [...history, { paths, tranches: pricesOf(plan, tally) }];
    yield { tally, done, history, share: done < 1 ? `${withCommas(paths)} of ${total}` : undefined };
  }
}

/** The estimates so far. */
export function simulated<Ready extends Prepared>(prepared: Ready, inputs: RunInputs, work: Work<Batches>) {
  const { stop, coupon, fittedTo } = inputs;
  const { plan } = prepared;
  const reached = work.follow('batches', { plan, stop }, batches);
  if (!reached) return undefined;
  const estimates = estimatesOf(plan, reached.tally, coupon);
  const { targetError = Infinity } = stop;
  const worstError = extent(estimates.tranches.map(({ standardError }) => standardError)).high;
  const isFinished = reached.done === 1;
  const shortfall =
    isFinished &&
    worstError > targetError &&
    unsafe('target-error-missed', `The paths ran out before the target error of ${bpText(targetError)} was met.`);
  const odd = oddDayRemark(fittedTo?.date, fittedTo?.checks, work);
  const findings = [...odd, ...prepared.remarks, ...estimates.remarks, shortfall].filter(isRemark);
  const size = `Simulation: ${counted(estimates.paths, 'path')}, seed ${plan.seed}.${isFinished ? ' Finished.' : ''}`;
  return {
    prepared,
    reached,
    estimates,
    worstError,
    isFinished,
    /** All the remarks but the size of the run, which a command states itself. */
    findings,
    remarks: [...findings, assumption('simulation-size', size)],
  };
}

export type Simulated<Ready extends Prepared = Prepared> = NonNullable<ReturnType<typeof simulated<Ready>>>;
