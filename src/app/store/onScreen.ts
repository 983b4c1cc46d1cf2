import { useEffect } from 'react';
import { create } from 'zustand';
import type { BoardItem, Workspace } from '../../workspace/schema.ts';

/** What the screen shows, for the top bar's pins and link. */
export interface OnScreen {
  /** Pins every part to a new board. */
  makeNote(): void;
  pinHeadline?(): void;
  /** A workspace with just the data and choices that it rests on. */
  alone(): Promise<Workspace>;
}

/** What the note of a screen holds besides the parts of its analysis, such as a lesson's text. */
export interface Prose {
  /** It names the board and heads its first item. */
  opening: Pick<BoardItem, 'title' | 'text' | 'formula'>;
  /** It goes with the last part, so that a slide asks it beside the controls that answer it. */
  question?: Pick<BoardItem, 'text' | 'answer'>;
}

export const useOnScreen = create<{ screen?: OnScreen; prose?: Prose }>(() => ({}));

export function useProse(prose: Prose): void {
  useEffect(() => {
    useOnScreen.setState({ prose });
    return () => useOnScreen.setState({ prose: undefined });
  });
}
