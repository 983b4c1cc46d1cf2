import { z } from 'zod';
import { normalTenor } from '../../market/tenor.ts';
import { parseDateRanges } from '../../reading/cells/dateRanges.ts';
import { PANEL_KINDS } from '../../series/clean.ts';
import { tenor } from '../../workspace/dataSchema.ts';
import {
  choiceOption,
  numberOption,
  structuredOption,
  textOption,
  toggleOption,
  type ValuesOf,
} from '../core/options.ts';

/** In place of a file's name. Without either, the newest panel that suits is taken. */
export const NO_PANEL = '';

const QUARTER = 63;
const SHARED = { storedIn: 'dynamics' };
const NAMED_VIEW = { default: undefined, isView: true, flag: false } as const;

/** Which panels DECO is fitted to, and how. All the correlations shares them. */
export const FIT_OPTIONS = {
  cds: textOption({ ...SHARED, label: 'CDS spreads', help: 'a panel of spreads', default: undefined, flag: false }),
  equity: textOption({
    ...SHARED,
    label: 'Share prices',
    help: 'a panel of prices or returns',
    default: undefined,
    flag: false,
  }),
  areResiduals: toggleOption({
    ...SHARED,
    label: 'These are residuals already',
    help: 'take the returns as standardised residuals',
    default: false,
    flag: false,
  }),
  likelihood: choiceOption({
    ...SHARED,
    label: 'Likelihood',
    help: "scale-free, or the paper's",
    among: { robust: 'Robust: scale-free', gaussian: 'Gaussian: as published' },
    default: 'robust',
    flag: 'name',
  }),
  stationary: toggleOption({
    ...SHARED,
    label: 'Keep alpha + beta below 1',
    help: 'keep alpha + beta below 1',
    default: false,
  }),
  logDifferences: toggleOption({
    ...SHARED,
    label: 'Log differences of intensities',
    help: 'of the intensities',
    default: false,
  }),
  window: numberOption({
    ...SHARED,
    label: 'Rolling window',
    help: 'of the rolling mean correlation',
    schema: z.int().min(10, 'The rolling window must be at least 10 days'),
    unit: 'days',
    default: QUARTER,
    isDeferred: true,
    flag: 'days',
  }),
  namesLeftOut: structuredOption({
    ...SHARED,
    label: 'Names',
    help: 'those that are left out',
    schema: z.array(z.string()),
    default: [],
  }),
  excludeDates: textOption({
    ...SHARED,
    label: 'Dates',
    help: 'such as 2008-09-15,2008-10-01..2008-10-31',
    schema: z.string().refine(parseDateRanges, 'Write dates as YYYY-MM-DD, and ranges as FROM..TO, parted by commas'),
    default: undefined,
    placeholder: 'FROM..TO',
    isDeferred: true,
    flag: 'list',
  }),
  asIs: toggleOption({
    ...SHARED,
    label: 'Keep weekends, stale runs and spikes',
    help: 'keep weekends, holidays, stale runs and spikes',
    default: false,
  }),
};

export type FitChoices = ValuesOf<typeof FIT_OPTIONS>;

const listedPanel = z.object({ file: z.string(), title: z.string(), kind: z.enum(PANEL_KINDS) });
export type ListedPanel = z.infer<typeof listedPanel>;

export const OWN_OPTIONS = {
  horizon: numberOption({
    label: 'Forecast',
    help: 'of the forecast',
    schema: z.int().refine((days) => days >= 0 && days <= 2600, 'The forecast can be from 0 to 2,600 days'),
    unit: 'days',
    default: QUARTER,
    // Most histories of spreads have no long-run level to forecast from, so a screen draws one only when asked.
    onPage: 0,
    isDeferred: true,
    flag: 'days',
  }),
  tenor: textOption({
    label: 'Tenor of the spreads',
    help: 'of the spreads (default: 5Y)',
    schema: tenor,
    normalise: normalTenor,
    default: undefined,
    placeholder: '5Y',
    isDeferred: true,
    flag: 'tenor',
  }),
  panels: structuredOption({
    label: 'Panels',
    help: 'any number of panels, in place of the chosen ones',
    schema: z.array(listedPanel).optional(),
    default: undefined,
  }),
  // A second index beside the first, as in Christoffersen et al.'s table 8.
  secondIndex: textOption({ ...NAMED_VIEW, label: 'Its quotes', help: "a second index's quotes" }),
  secondCds: textOption({ ...NAMED_VIEW, label: 'Its spreads', help: "a second index's spreads" }),
  secondEquity: textOption({ ...NAMED_VIEW, label: 'Its shares', help: "a second index's shares" }),
  strike: numberOption({
    label: 'Base correlation',
    help: 'the base correlation of the part paths, counted from 0',
    schema: z.int().min(0),
    default: 0,
    isView: true,
    flag: 'rank',
  }),
  hasRolling: toggleOption({
    label: 'Rolling mean',
    help: 'draw it',
    default: true,
    onPage: false,
    isView: true,
    flag: false,
  }),
  shownPanel: textOption({ ...NAMED_VIEW, label: 'Panel', help: 'the one whose names are shown' }),
  name: textOption({
    label: 'Name shown',
    help: 'of the parts name-values, name-changes and name-residuals (default: the first)',
    default: undefined,
    isView: true,
    flag: 'name',
  }),
  subject: choiceOption({
    label: 'Statistics of',
    help: 'what the parts across-names and by-name describe',
    among: { residuals: 'Residuals', quotes: 'As quoted', intensities: 'Intensities' },
    default: 'residuals',
    isView: true,
    flag: 'what',
  }),
};

export type DynamicsChoices = FitChoices & ValuesOf<typeof OWN_OPTIONS>;
