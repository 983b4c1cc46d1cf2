// The cases of Hull and White (2006), exhibits 10 and 12, with their published spreads in basis points.
import type { Strikes } from '../market/quotes.ts';
import { tabulate } from '../math/arrays.ts';

export interface Preset {
  title: string;
  childTranches: Strikes[];
  overlap: number;
  published: number[];
}

const [EQUITY, MEZZANINE, SENIOR, TOP] = tabulate(4, (i) => ({ attach: (3 * i) / 100, detach: (3 * i + 3) / 100 }));
const mix = (low: Strikes, middle: Strikes, high: Strikes) =>
  tabulate(10, (i) => (i < 3 ? low : i < 7 ? middle : high));

export const PRESET_SIZE = { count: 10, names: 80 };
export const PRESET_PARENTS: Strikes[] = tabulate(10, (i) => ({ attach: i / 10, detach: (i + 1) / 10 }));

export const PRESETS = {
  base: {
    title: 'Base case',
    childTranches: [MEZZANINE],
    overlap: 0.23,
    published: [498.7, 190.2, 103.6, 68.3, 52.3, 43.9, 38.7, 34.6, 30.5, 23.7],
  },
  'senior-1': {
    title: 'Senior case 1',
    childTranches: [SENIOR],
    overlap: 0.23,
    published: [53, 37, 33, 30, 28, 25, 22, 19, 15, 12],
  },
  'senior-2': {
    title: 'Senior case 2',
    childTranches: [TOP],
    overlap: 0.23,
    published: [29, 24, 20, 17, 14, 13, 11, 10, 10, 9],
  },
  'mixed-3': {
    title: 'Mixed case 3',
    childTranches: mix(MEZZANINE, SENIOR, TOP),
    overlap: 0.23,
    published: [234, 63, 40, 33, 29, 25, 20, 16, 12, 10],
  },
  'mixed-4': {
    title: 'Mixed case 4',
    childTranches: mix(EQUITY, MEZZANINE, SENIOR),
    overlap: 0.23,
    published: [3063, 1056, 395, 140, 65, 43, 35, 30, 24, 16],
  },
  'overlap-46': {
    title: '46% overlap',
    childTranches: [MEZZANINE],
    overlap: 0.46,
    published: [428.3, 187.6, 116.1, 81.4, 62.5, 51, 43.6, 37.8, 32.9, 26.5],
  },
  'overlap-70': {
    title: '70% overlap',
    childTranches: [MEZZANINE],
    overlap: 0.7,
    published: [359, 183.7, 127.1, 94.9, 74.3, 60.3, 50.1, 43, 37.1, 30.3],
  },
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
