import type { Colour } from '../../../charts/palette.ts';

/** By the title of a source. */
export const SOURCE_COLOURS: Record<string, Colour> = {
  CDS: 'blue',
  Equity: 'green',
  'Second CDS': 'purple',
  'Second equity': 'sky',
};
