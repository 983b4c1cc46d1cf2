// A whole simulation on the caller's own thread, for the library.
import { type CdoSquaredRequest, prepareCdoSquared } from './cdoSquared.ts';
import { type Estimates, estimatesOf } from './estimate.ts';
import { type Prepared, prepareSimulation, type SimulationRequest } from './prepare.ts';
import { finalTally, runPlan, type Stop } from './run.ts';
import { runBatch } from './tally.ts';

/** Its remarks are those of the model as well as those of the run. */
export type Simulation = Estimates;

type Run = Stop & { coupon?: number };

async function completed({ plan, remarks }: Prepared, run: Run): Promise<Simulation> {
  const estimates = estimatesOf(
    plan,
    await finalTally(runPlan(plan, run, (batch) => runBatch(plan, batch))),
    run.coupon,
  );
  return { ...estimates, remarks: [...remarks, ...estimates.remarks] };
}

/** Tranche prices by Monte Carlo, with their standard errors. */
export const simulateTranches = async (request: SimulationRequest & Run): Promise<Simulation> =>
  completed(prepareSimulation(request), request);

/** A CDO-squared under the implied copula. */
export const simulateCdoSquared = async (request: CdoSquaredRequest & Run): Promise<Simulation> =>
  completed(prepareCdoSquared(request), request);
