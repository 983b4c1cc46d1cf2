import { z } from 'zod';
import { normalTenor } from '../../market/tenor.ts';
import { USUAL_WINDOW } from '../../studies/premium/creditPanel.ts';
import { VARIANT_NAMES } from '../../studies/premium/predict.ts';
import { ESTIMATOR_TITLES } from '../../studies/premium/triggers.ts';
import { date, strikes, tenor } from '../../workspace/dataSchema.ts';
import {
  choiceOption,
  numberOption,
  structuredOption,
  textOption,
  toggleOption,
  type ValuesOf,
} from '../core/options.ts';
import { SPREADS_PANEL } from '../shared/panels.ts';

export const SOME_DATES = 12;

export const OPTIONS = {
  panel: SPREADS_PANEL,
  physical: choiceOption({
    label: 'Physical correlation',
    help: "the window's correlations, or DECO's forecast",
    among: { window: 'Over the window', deco: "DECO's forecast" },
    default: 'window',
    flag: 'source',
  }),
  window: numberOption({
    label: 'Window',
    help: 'daily changes in each correlation',
    schema: z.int().min(1),
    unit: 'days',
    default: USUAL_WINDOW,
    isDeferred: true,
    flag: 'days',
  }),
  estimator: choiceOption({
    label: 'Estimator',
    help: 'of the physical correlations',
    among: ESTIMATOR_TITLES,
    default: 'probit',
    flag: 'name',
  }),
  spreadTenor: textOption({
    label: 'Tenor of the spreads',
    help: "of the panel's spreads (default: 5Y)",
    schema: tenor,
    normalise: normalTenor,
    default: undefined,
    placeholder: '5Y',
    isDeferred: true,
    flag: 'tenor',
  }),
  clean: toggleOption({
    label: 'Leave out weekends, stale runs and spikes',
    help: 'leave out weekends, holidays, stale runs and spikes',
    default: false,
  }),
  lgd: numberOption({
    label: 'Loss given default',
    help: 'loss given default (default: 60)',
    schema: z
      .number()
      .refine((loss) => loss > 0 && loss <= 1, 'A loss given default must be above 0% and at most 100%'),
    unit: '%',
    default: undefined,
    placeholder: "The index's",
    isDeferred: true,
  }),
  lossFile: textOption({
    label: 'Losses from',
    help: 'a panel of losses given default or of recoveries',
    default: undefined,
    flag: false,
  }),
  lossFileHolds: choiceOption({
    label: 'That file holds',
    help: 'losses given default, or recoveries',
    among: { losses: 'losses', recoveries: 'recoveries' },
    default: 'losses',
    flag: false,
  }),
  tranches: structuredOption({
    label: 'Tranches that count',
    help: 'those that count (default: up to 15%)',
    schema: z.array(z.object(strikes)).optional(),
    default: undefined,
  }),
  scaleToIndex: toggleOption({
    label: 'Scale the names to the index',
    help: "scale the names' default probabilities to the index's",
    default: false,
  }),
  variants: structuredOption({
    label: 'Variants',
    help: 'priced beside the baseline on every day',
    schema: z.array(z.enum(VARIANT_NAMES)).optional(),
    default: undefined,
  }),
  variantDates: numberOption({
    label: 'Dates',
    help: 'thin the dates of the part variants evenly to this many',
    schema: z.int().min(1),
    choices: [
      [SOME_DATES, `${SOME_DATES} evenly spaced dates`],
      [undefined, 'All dates'],
    ],
    default: undefined,
    onPage: SOME_DATES,
    isView: true,
    flag: 'count',
  }),
  factors: numberOption({
    label: 'Factors to fit',
    help: 'fitted in the factor and Student-t variants',
    schema: z.int().min(1),
    default: 1,
    isDeferred: true,
    flag: 'count',
  }),
  paths: numberOption({
    label: 'Paths a day',
    help: 'a day (default: as few as give the accuracy of 50,000)',
    schema: z.int().min(1),
    default: undefined,
    placeholder: 'Automatic',
    isDeferred: true,
    flag: 'count',
  }),
  seed: numberOption({ label: 'Seed', help: 'the seed', schema: z.int().min(0), default: 1, isDeferred: true }),
  neweyWest: toggleOption({
    label: 'Newey-West errors',
    help: 'standard errors that allow for autocorrelation',
    default: false,
  }),
  tranche: textOption({
    label: 'Tranche',
    help: 'of the part spreads, such as 3-6 (default: the most senior that counts)',
    normalise: (text) => text.replace(/^([\d.]+)-([\d.]+)%?$/, '$1–$2%'),
    default: undefined,
    isView: true,
    flag: 'strikes',
  }),
  decoShows: choiceOption({
    label: 'Show',
    help: 'what the part deco-history draws',
    among: { premium: 'Premium', base: 'Correlations' },
    default: 'premium',
    isView: true,
    flag: 'what',
  }),
  matrixDate: {
    ...textOption({
      label: 'Date of the matrix',
      help: 'of the part matrix (default: the last)',
      schema: date,
      default: undefined,
      isView: true,
      flag: 'date',
    }),
    slider: 'choices' as const,
  },
};

export type PremiumChoices = ValuesOf<typeof OPTIONS>;
