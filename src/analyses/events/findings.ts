// The headlines of the studies on share prices.
import type { Hybrid } from '../../events/hybridModels.ts';
import { trancheLabel } from '../../market/quotes.ts';
import { bpText, percentText, toPercent } from '../../market/units.ts';
import type { SweepRow } from '../../tables/eventResults.ts';

/** At the barrier in use. `rows` are one estimator's at one horizon, and there is no finding until that row is among them. */
export function crashSentence(rows: SweepRow[], wanted: number): string | undefined {
  const row = rows.find(({ barrier }) => barrier === wanted);
  if (!row) return undefined;
  const depth = `to ${toPercent(wanted)}% of the starting price`;
  const { converged, intraCorrelation: within, interCorrelation: between, groups } = row;
  if (!converged || within === null) return `These prices identify no correlation for falls ${depth}.`;
  const across = between === null ? '' : `, and ${percentText(between, 1)} between groups`;
  return `Falls ${depth} have an asset correlation of ${percentText(within, 1)}${groups.length > 1 ? ' within a group' : ''}${across}.`;
}

/** A difference within this many standard errors of zero is no finding. */
const STANDARD_ERRORS = 2;

export function hybridSentence(tranches: Hybrid['tranches']): string {
  const [most] = tranches
    .filter(({ difference, differenceError }) => Math.abs(difference) > STANDARD_ERRORS * differenceError)
    .toSorted((one, other) => Math.abs(other.difference) - Math.abs(one.difference));
  if (!most) return 'The correlations of crashes move no tranche by more than the simulation’s error.';
  const move = `${bpText(Math.abs(most.difference), 0)} ${most.difference > 0 ? 'wider' : 'tighter'}`;
  return `Allowing for how shares crash together makes the ${trancheLabel(most)} tranche ${move}. The pool mixes CDS with equity default swaps (EDS), and no other tranche moves by more.`;
}
