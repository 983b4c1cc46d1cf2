// Colours are named here and defined by theme in styles/theme.css, after Okabe and Ito's colour-blind-safe set.
import type { Strikes } from '../market/quotes.ts';

export type Colour = 'blue' | 'orange' | 'green' | 'red' | 'purple' | 'sky' | 'ink' | 'muted' | `scale ${number}`;

/** A place on the scale that runs from the oldest date, 0, to the newest, 1. */
export const scaleColour = (share: number): Colour => `scale ${share}`;

const CYCLE: Colour[] = ['blue', 'orange', 'green', 'purple', 'red', 'sky'];

export const nthColour = (position: number): Colour => CYCLE[position % CYCLE.length];

const SENIORITY: [attachesBelow: number, Colour][] = [
  [0.02, 'red'],
  [0.055, 'orange'],
  [0.08, 'green'],
  [0.11, 'sky'],
  [0.2, 'blue'],
  [0.33, 'purple'],
  [Infinity, 'green'],
];

/** By seniority, so that iTraxx's and CDX's counterparts share a colour. */
export function trancheColour({ attach, detach }: Strikes): Colour {
  if (attach === 0 && detach === 1) return 'muted';
  return SENIORITY.find(([below]) => attach < below)?.[1] ?? 'muted';
}

/** A base correlation has the colour of the tranche that ends at its strike. `strikes` are all of them, rising. */
export const strikeColour = (strikes: number[], at: number): Colour =>
  trancheColour({ attach: strikes[at - 1] ?? 0, detach: strikes[at] });

/** A skew runs through every tranche, so it has the colour of none. */
export const SKEW_COLOUR: Colour = 'ink';
