import { z } from 'zod';
import { USUAL_BARRIER, USUAL_BARRIERS, USUAL_HORIZONS } from '../../events/equity/barriers.ts';
import { USUAL_HYBRID } from '../../events/hybridPool.ts';
import { normalTenor } from '../../market/tenor.ts';
import { counted } from '../../market/units.ts';
import { ESTIMATOR_NAMES, MATRICES, SUBSET_NAMES } from '../../tables/eventResults.ts';
import { date, tenor } from '../../workspace/dataSchema.ts';
import {
  choiceOption,
  numberOption,
  structuredOption,
  textOption,
  toggleOption,
  tranchesOption,
  type ValuesOf,
} from '../core/options.ts';

const fileOption = (label: string, help: string) => textOption({ label, help, default: undefined, flag: false });

/** The value of `firms` that goes without any list. */
export const NO_FILE = '';

export const FILE_OPTIONS = {
  source: fileOption('Events from', 'the file of counts or prices (default: the newest that suits)'),
  firms: fileOption('List of firms', 'default: the newest that shares a name with the prices'),
  lows: fileOption('Lows', 'a panel of the lowest prices'),
};

export const ESTIMATOR_OPTIONS = {
  estimator: choiceOption({
    label: 'Estimator',
    help: 'joint default probability, or a likelihood',
    among: ESTIMATOR_NAMES,
    default: 'jpd',
    flag: 'name',
  }),
  weights: choiceOption({
    label: 'Periods weigh',
    help: 'of the periods, for jpd',
    among: { size: 'By size', equal: 'Equally' },
    default: 'size',
    flag: 'rule',
  }),
  withoutReplacement: toggleOption({
    label: 'Never pair a firm with itself',
    help: 'for jpd: never pair a firm with itself',
    default: false,
    onPage: true,
  }),
  knownThresholds: toggleOption({
    label: 'Likelihoods take thresholds as known',
    help: 'for the likelihoods: take them from the pooled rates',
    default: false,
  }),
};

export const DRAW_OPTIONS = {
  draws: numberOption({
    label: 'Draws',
    help: 'for the intervals and the bias study',
    schema: z.int().min(1),
    choices: [100, 200, 1000, 5000].map((count) => [count, String(count)]),
    default: 200,
    flag: 'count',
  }),
  seed: numberOption({ label: 'Seed', help: 'the seed', schema: z.int().min(0), default: undefined, isDeferred: true }),
};

export const COHORT_OPTIONS = {
  barrier: numberOption({
    label: 'Barrier',
    help: 'of the starting price',
    unit: '%',
    default: USUAL_BARRIER,
    isDeferred: true,
  }),
  horizon: numberOption({
    label: 'Horizon',
    help: 'of a cohort',
    schema: z.int().min(1),
    choices: USUAL_HORIZONS.map((years) => [years, counted(years, 'year')]),
    default: 1,
    flag: 'years',
  }),
  frequency: choiceOption({
    label: 'A cohort each',
    help: 'of the cohorts',
    among: { year: 'year', quarter: 'quarter', month: 'month' },
    default: 'year',
    flag: 'period',
  }),
  subset: choiceOption({
    label: 'Firms',
    help: 'by rating or volatility',
    among: SUBSET_NAMES,
    default: 'all',
    flag: 'firms',
  }),
  vanished: choiceOption({
    label: 'If prices end early',
    help: 'for a firm whose prices end early',
    among: { survivor: 'A survivor', dropped: 'Dropped', event: 'An event' },
    default: 'survivor',
    flag: 'rule',
  }),
  excludeNames: structuredOption({
    label: 'Leave out',
    help: 'parted by semicolons',
    schema: z.array(z.string()),
    default: [],
  }),
};

export const SWEEP_OPTIONS = {
  barriers: structuredOption({
    label: 'Barriers',
    help: 'for the tables by barrier (default: 10 to 90)',
    schema: z.array(z.number()),
    default: USUAL_BARRIERS,
  }),
  horizons: structuredOption({
    label: 'Horizons',
    help: 'for the barriers table (default: 1,3,5)',
    schema: z.array(z.number()).optional(),
    default: undefined,
  }),
  qualityBy: choiceOption({
    label: 'Split firms by',
    help: 'for the quality table (default: rating, if there is any)',
    among: { rating: 'Rating', volatility: 'Volatility' },
    default: undefined,
    isView: true,
    flag: 'measure',
  }),
};

const countOption = (label: string, help: string, usual: number) =>
  numberOption({ label, help, schema: z.int().min(1), default: usual, isDeferred: true, flag: 'count' });

const shareOption = (label: string, help: string, usual: number) =>
  numberOption({ label, help, unit: '%', default: usual, isDeferred: true });

const ownSpread = (label: string) =>
  numberOption({
    label,
    help: 'in place of the historical event rates',
    unit: 'bp',
    default: undefined,
    placeholder: 'historical',
    isDeferred: true,
  });

const ownCorrelation = (label: string, where: string) =>
  numberOption({
    label,
    help: `a correlation ${where} groups, in place of the estimates`,
    unit: '%',
    default: undefined,
    placeholder: 'estimated',
    isDeferred: true,
  });

export const HYBRID_OPTIONS = {
  contracts: countOption('Contracts', 'in the pool', USUAL_HYBRID.contracts),
  edsShare: shareOption('EDS among them', 'of the contracts', USUAL_HYBRID.edsShare),
  sameFirms: shareOption('EDS on CDS firms', 'of the EDS, on firms with a CDS', USUAL_HYBRID.sameFirms),
  edsRecovery: shareOption('EDS recovery', 'fixed', USUAL_HYBRID.edsRecovery),
  tenor: {
    ...textOption({
      label: 'Tenor',
      help: 'of the tranches',
      schema: tenor,
      normalise: normalTenor,
      default: USUAL_HYBRID.tenor,
      flag: 'tenor',
    }),
    choices: ['1Y', '3Y', '5Y', '7Y', '10Y'].map((own) => [own, own] as const),
  },
  tranches: tranchesOption({ label: 'Tranches', help: 'such as 0-5,5-10', default: USUAL_HYBRID.tranches }),
  date: textOption({
    label: 'Date',
    help: 'of the valuation',
    schema: date,
    default: undefined,
    placeholder: 'the data’s',
    isDeferred: true,
    flag: false,
  }),
  cdsSpread: ownSpread('CDS spread'),
  edsSpread: ownSpread('EDS spread'),
  cdsWithin: ownCorrelation('CDS within', 'within'),
  cdsBetween: ownCorrelation('CDS between', 'between'),
  edsWithin: ownCorrelation('EDS within', 'within'),
  edsBetween: ownCorrelation('EDS between', 'between'),
  paths: countOption('Paths', 'to simulate', USUAL_HYBRID.paths),
};

const MATRIX = choiceOption({
  label: 'Matrix',
  help: 'the one of the part matrix',
  among: { asset: MATRICES.asset.title, event: MATRICES.event.title, joint: MATRICES.joint.title },
  default: 'asset',
  isView: true,
  flag: 'kind',
});

export const OPTIONS = {
  ...FILE_OPTIONS,
  ...COHORT_OPTIONS,
  ...ESTIMATOR_OPTIONS,
  ...DRAW_OPTIONS,
  ...SWEEP_OPTIONS,
  ...HYBRID_OPTIONS,
  matrix: MATRIX,
};

export type EventParameters = ValuesOf<typeof OPTIONS>;

export const idsOf = <Declared extends object>(options: Declared) =>
  Object.keys(options) as (keyof Declared & string)[];
