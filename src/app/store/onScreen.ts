import { useEffect } from 'react';
import { create } from 'zustand';
import type { Section } from '../../analyses/core/boards.ts';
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

/** What a screen's report holds besides the parts of its analysis, such as a lesson's text. */
export type Prose = Partial<Record<'before' | 'after', Partial<Section>[]>>;

export const useOnScreen = create<{ screen?: OnScreen; prose?: Prose }>(() => ({}));

export function useProse(prose: Prose): void {
  useEffect(() => {
    useOnScreen.setState({ prose });
    return () => useOnScreen.setState({ prose: undefined });
  });
}
