import { sourceIn } from '../../../analyses/core/source.ts';
import { spreadsPanel } from '../../../analyses/shared/panels.ts';
import { decoRemarks } from '../../../studies/deco/walkForward.ts';
import type { Deal, StoredSet, Workspace } from '../../../workspace/schema.ts';
import { arrived, useJob } from '../../jobs/useJob.ts';
import { marketRequest } from './deal.ts';

/** Under the what-if `deco`: the forecast for the deal, and once it arrives, the deal at that one correlation. */
export function useDecoDeal(workspace: Workspace, set: StoredSet | undefined, isWanted: boolean) {
  const { deal } = workspace;
  const file = isWanted
    ? spreadsPanel(sourceIn(workspace), workspace.parameters.premium?.panel?.toString())
    : undefined;
  const outcome = useJob(
    'decoForDeal',
    file && set && { panel: file.panel, date: set.date, request: marketRequest({ workspace, set }, deal) },
  );
  const [forecast] = arrived([outcome]);
  const flat: Deal | undefined = file &&
    forecast && {
      ...deal,
      whatIf: 'flat',
      correlation: forecast.correlation,
      correlationSource: `DECO's mean forecast to maturity, from the ${forecast.names} names of ${file.name} up to ${forecast.spreadsDate}`,
    };
  return { outcome, hasPanel: file !== undefined, flat, remarks: forecast ? decoRemarks([forecast]) : [] };
}
