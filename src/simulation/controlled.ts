// Prices as accurate as a plain run's, from fewer paths.
import { tabulate } from '../math/arrays.ts';
import { Random } from '../math/random.ts';
import { controlOf } from './control.ts';
import { isReliable, pricesOf, type SimulatedPrice, spreadErrorOf } from './estimate.ts';
import { REPLICATE, type Plan } from './plan.ts';
import { replicatesFor } from './run.ts';
import { latentSampler } from './samplers.ts';
import { addReplicate, emptySums, ledgerOf, runBatch } from './tally.ts';

/** The errors are compared after each batch, and are too rough to compare before the fewest. */
const [FEWEST_REPLICATES, BATCH] = [48, 8];

/**
 * Draws until every spread's standard error, with the control, is within what `paths` would leave without it. Both
 * errors are measured on the same paths. Where the control does not help, the result is the plain run's.
 */
export function pricesAsGoodAs(plan: Plan, paths: number): { prices: SimulatedPrice[]; paths: number } {
  const { source, tranches, schedule, seed } = plan;
  const most = replicatesFor(paths);
  const control =
    source.kind === 'latent' && source.sampling === 'stratified'
      ? controlOf(
          source,
          tranches.map(({ current }) => current),
        )
      : undefined;
  if (!control || source.kind !== 'latent')
    return { prices: pricesOf(plan, runBatch(plan, { first: 0, count: most })), paths: most * REPLICATE };

  const ledger = ledgerOf(plan);
  const sample = latentSampler(source, ledger, control.watch);
  const [plain, controlled] = tabulate(2, () => emptySums(tranches.length));
  const running = { weight: 0 };
  const endPath = (weight: number) => void (running.weight += weight);
  for (let replicates = 1; replicates <= most; replicates++) {
    running.weight = 0;
    ledger.clear();
    sample(new Random(seed, replicates - 1), endPath);
    tranches.forEach(({ current }, tranche) => {
      const drawn = ledger.pathsOf(current.attach, current.detach);
      addReplicate(plain, tranche, schedule, running.weight, drawn);
      const luck = control.luck[tranche];
      for (let date = 0; date < luck.length; date++) {
        drawn.lost[date] -= luck[date];
        drawn.retired[date] -= luck[date];
      }
      addReplicate(controlled, tranche, schedule, running.weight, drawn);
      luck.fill(0);
    });
    if (replicates < FEWEST_REPLICATES || replicates % BATCH !== 0) continue;
    const shrink = Math.sqrt(replicates / most);
    const isAsGood = (_: unknown, tranche: number) =>
      isReliable(plain, tranche) &&
      spreadErrorOf(controlled, tranche, replicates) <= shrink * spreadErrorOf(plain, tranche, replicates);
    if (tranches.every(isAsGood))
      return { prices: pricesOf(plan, { ...controlled, replicates }), paths: replicates * REPLICATE };
  }
  return { prices: pricesOf(plan, { ...plain, replicates: most }), paths: most * REPLICATE };
}
