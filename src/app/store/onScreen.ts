import { create } from 'zustand';
import type { Part } from '../../analyses/core/parts.ts';
import type { Workspace } from '../../workspace/schema.ts';

/** What the screen shows, for the top bar's report, pin and link. */
export interface OnScreen {
  parts: Part[];
  isUnfinished: boolean;
  problem?: string;
  pinHeadline?(): void;
  /** A workspace with just the data and choices that it rests on. */
  alone(): Promise<Workspace>;
}

export const useOnScreen = create<{ screen?: OnScreen }>(() => ({}));
