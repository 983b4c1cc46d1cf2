import { z } from 'zod';
import { numberOption, structuredOption, textOption, toggleOption, type ValuesOf } from '../core/options.ts';
import { CHECK_OPTION, DATE_OPTION } from '../shared/liveBook.ts';
import {
  defaultsIn,
  defaultsText,
  MOVE_SCHEMAS,
  type Stress,
  stressSchema,
  wideningsIn,
  wideningsText,
} from './moves.ts';

const FIGURE = { isView: true, default: 0 };
const TEXT = { isView: true, default: undefined, isDeferred: true };

const MOVE_OPTIONS = {
  spreads: numberOption({
    ...FIGURE,
    label: 'Spreads',
    help: 'all spreads move in this proportion: 50 is half as wide again',
    unit: '%',
    schema: MOVE_SCHEMAS.spreads,
    slider: [-0.75, 3, 0.05],
  }),
  slope: numberOption({
    ...FIGURE,
    label: 'Steeper curve',
    help: "added to the index's 10Y spread; the 5Y stays, and other tenors lie on the line through the two",
    unit: 'bp',
    schema: MOVE_SCHEMAS.slope,
    slider: [-0.005, 0.005, 0.0001],
  }),
  correlations: numberOption({
    ...FIGURE,
    label: 'Correlations',
    help: 'points added to every base correlation',
    unit: '%',
    flag: 'points',
    schema: MOVE_SCHEMAS.correlations,
    slider: [-0.3, 0.3, 0.01],
  }),
  skew: numberOption({
    ...FIGURE,
    label: 'Steeper skew',
    help: 'points added to the last base correlation; the first stays',
    unit: '%',
    flag: 'points',
    schema: MOVE_SCHEMAS.skew,
    slider: [-0.2, 0.2, 0.01],
  }),
  dispersion: numberOption({
    ...FIGURE,
    label: 'Dispersion of names',
    help: "each name's distance from the mean log spread grows in this proportion; the index's value is held",
    unit: '%',
    schema: MOVE_SCHEMAS.dispersion,
    slider: [-1, 1.5, 0.05],
  }),
  widen: textOption({
    ...TEXT,
    label: 'Names or sectors that widen',
    help: 'each by bp or in proportion',
    placeholder: 'Acme=100; Autos=50%',
    flag: false,
  }),
  defaults: textOption({
    ...TEXT,
    label: 'Names that default',
    help: 'each with any recovery, or how many of the widest',
    placeholder: 'Acme=25, or 3 for the widest three',
    flag: false,
  }),
  days: numberOption({
    ...FIGURE,
    label: 'Days that pass',
    help: 'calendar days that pass, with their coupons',
    flag: 'days',
    schema: MOVE_SCHEMAS.days,
  }),
  pastDay: textOption({
    ...TEXT,
    label: "A past day's move",
    help: "that date's move in spreads and base correlations, once more",
    schema: MOVE_SCHEMAS.pastDay,
    flag: 'date',
  }),
  view: textOption({
    ...TEXT,
    label: 'A view',
    help: 'the market comes to hold a view, in words, such as "3-7% is worth 180 bp"',
    flag: 'text',
  }),
};

export const MOVE_IDS = Object.keys(MOVE_OPTIONS);

export const OPTIONS = {
  date: DATE_OPTION,
  ...MOVE_OPTIONS,
  kept: structuredOption({
    label: 'Kept stresses',
    help: 'stresses with names, which are ranked with the standard ones',
    schema: z.array(z.object({ name: z.string().min(1), stress: stressSchema })),
    default: [],
  }),
  worstDay: toggleOption({
    label: 'The worst day on record',
    help: 'rank the worst past day with the standard stresses',
    default: false,
    onPage: true,
  }),
  checksQuotes: CHECK_OPTION,
  ladderRecovery: numberOption({
    label: 'Recovery',
    help: "what names recover in the ladder of defaults (default: each name's own)",
    unit: '%',
    placeholder: "each name's own",
    schema: z.number().min(0, 'A recovery cannot be negative').max(1, 'A recovery cannot be above 100%'),
    default: undefined,
    isView: true,
  }),
};

export type StressParameters = ValuesOf<typeof OPTIONS>;
type MoveValues = ValuesOf<typeof MOVE_OPTIONS>;

export function stressIn(values: MoveValues): Stress {
  const { spreads, slope, correlations, skew, dispersion, days, pastDay, view, widen = '', defaults = '' } = values;
  const figures = { spreads, slope, correlations, skew, dispersion, days };
  const all = { ...figures, pastDay, view, widen: wideningsIn(widen), ...defaultsIn(defaults) };
  return Object.fromEntries(Object.entries(all).filter(([, move]) => (Array.isArray(move) ? move.length > 0 : move)));
}

/** The inverse of `stressIn`. */
export function valuesOf(stress: Stress): MoveValues {
  const { spreads = 0, slope = 0, correlations = 0, skew = 0, dispersion = 0, days = 0, pastDay, view } = stress;
  const lists = { widen: wideningsText(stress.widen) || undefined, defaults: defaultsText(stress) || undefined };
  return { spreads, slope, correlations, skew, dispersion, days, pastDay, view, ...lists };
}
