// The deal on the Price screen, for all that reads or sets it from elsewhere.
import type { Deal, Workspace } from './schema.ts';

export const dealIn = (workspace: Workspace): Deal => workspace.deal;

/** The part of the workspace that changes when these terms of the deal do. An undefined term is cleared. */
export const withDeal = (workspace: Workspace, terms: Partial<Deal>): Partial<Workspace> => ({
  deal: { ...workspace.deal, ...terms },
});
