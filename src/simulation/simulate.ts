// A whole simulation on the caller's own thread, for the library.
import { type CdoSquaredRequest, prepareCdoSquared } from './cdoSquared.ts';
import { type Estimates, estimatesOf } from './estimate.ts';
import { type Prepared, prepareSimulation, type SimulationRequest } from './prepare.ts';
import { finalTally, runPlan, type Stop } from './run.ts';
import { runBatch } from './tally.ts';

export interface Simulation extends Omit<Estimates, 'warnings'> {
  notes: string[];
}

type Run = Stop & { coupon?: number };

async function completed({ plan, notes }: Prepared, run: Run): Promise<Simulation> {
  const { warnings, ...estimates } = estimatesOf(
    plan,
    await finalTally(runPlan(plan, run, (batch) => runBatch(plan, batch))),
    run.coupon,
  );
  return { ...estimates, notes: [...notes, ...warnings] };
}

/** Tranche prices by Monte Carlo, with their standard errors. */
export const simulateTranches = async (request: SimulationRequest & Run): Promise<Simulation> =>
  completed(prepareSimulation(request), request);

/** A CDO-squared under the implied copula. */
export const simulateCdoSquared = async (request: CdoSquaredRequest & Run): Promise<Simulation> =>
  completed(prepareCdoSquared(request), request);
