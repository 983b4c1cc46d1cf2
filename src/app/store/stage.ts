import { createContext } from 'react';
import { create } from 'zustand';
import type { Workspace } from '../../workspace/schema.ts';

// A screen can be staged: drawn inside a board, in a state of its own, with one part showing.

export interface Stage {
  workspace: Workspace;
  route: string;
  /** The title of the panel that shows; the headline where absent. */
  part?: string;
  keepsGhost: boolean;
}

export const Staged = createContext<Stage | undefined>(undefined);

/** While a step is presented, every change goes to its scratch copy, and the user's work is left alone. */
export const scratch: { current?: { workspace: Workspace; change(change: Partial<Workspace>): void } } = {};

/** What a screen reads in place of the workspace while it shows a simulated sample. */
export const StandIn = createContext<Workspace | undefined>(undefined);

/** The name by which a pin finds that sample again. */
export const StandInName = createContext<string | undefined>(undefined);

/** Tells the top bar that its quotes and settings are not those on screen. */
export const useIsOnSample = create(() => false);
