import { createContext } from 'react';
import { create } from 'zustand';
import type { Workspace } from '../../workspace/schema.ts';

/** What a screen reads in place of the workspace while it shows a simulated sample. */
export const StandIn = createContext<Workspace | undefined>(undefined);

/** The name by which a pin finds that sample again. */
export const StandInName = createContext<string | undefined>(undefined);

/** Tells the top bar that its quotes and settings are not those on screen. */
export const useIsOnSample = create(() => false);
