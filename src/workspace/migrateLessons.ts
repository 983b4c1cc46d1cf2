// Format 2 kept each lesson's sliders under its own address. They are now the options of one analysis.

type Stored = Record<string, unknown>;

const TRANCHES = ['0-3', '3-6', '6-9', '9-12', '12-22'];
const OVERLAPS = [0.1, 0.23, 0.46, 0.7, 0.85, 1];

const ifNumber = (value: unknown, convert: (figure: number) => unknown) =>
  typeof value === 'number' ? convert(value) : undefined;

/** By page, from its stored choices to options. */
const PAGES: Record<string, (old: Stored) => Stored> = {
  'learn/tranches': (old) => old,
  'learn/losses': (old) => old,
  'learn/two-correlations': (old) => old,
  'learn/scenarios': (old) => old,
  'learn/interpolation': ({ interpolation, quote }) => ({ interpolation, joinedQuote: quote }),
  'learn/may-2005': ({ move }) => ({ correlationMove: ifNumber(move, (share) => Math.round(100 * share)) }),
  'learn/overlap': ({ step }) => ({ overlap: OVERLAPS[Number(step)] }),
  'learn/measuring': ({ window, hasDeco }) => ({ window, deco: hasDeco }),
  'learn/tenors': ({ tranche, years, hasJoint }) => ({ tranche: TRANCHES[Number(tranche)], years, joint: hasJoint }),
  'learn/hedging': ({ tranche, basisPoints, defaults, points }) => ({
    sold: TRANCHES[Number(tranche)],
    spreadShock: ifNumber(basisPoints, (move) => move / 1e4),
    suddenDefaults: defaults,
    correlationShock: points,
  }),
  'learn/exhibits': (old) => old,
};

export const LESSON_SCREENS = Object.keys(PAGES);

export const lessonViews = (screen: (key: string) => Stored): Stored =>
  Object.fromEntries(Object.entries(PAGES).flatMap(([key, convert]) => Object.entries(convert(screen(key)))));
