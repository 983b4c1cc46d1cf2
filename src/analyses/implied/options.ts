import { z } from 'zod';
import { USUAL_COST } from '../../book/ticket/instruments.ts';
import { normalTenor } from '../../market/tenor.ts';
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
import { METHOD } from '../shared/options.ts';
import { MEASURES } from './measures.ts';

const isView = true;
const aboveZero = z.number().positive('It must be above zero');

/** They turn the stored view, or the market where there is none, on a slide or a command line. The screen stores the view itself. */
export const DIAL_OPTIONS = {
  level: numberOption({
    label: 'Level',
    help: 'multiply the mean hazard rate outside a catastrophe',
    unit: '×',
    schema: aboveZero,
    slider: [0.25, 4, 0.05],
    default: 1,
    flag: 'times',
  }),
  uncertainty: numberOption({
    label: 'Uncertainty',
    help: 'multiply its relative mean deviation',
    unit: '×',
    schema: aboveZero,
    slider: [0.5, 2, 0.02],
    default: 1,
    flag: 'times',
  }),
  catastrophe: numberOption({
    label: 'Catastrophe',
    help: 'multiply the chance of a default rate above 70%',
    unit: '×',
    schema: z.number().min(0, 'It cannot be below zero'),
    slider: [0, 10, 0.1],
    default: 1,
    flag: 'times',
  }),
  timing: numberOption({
    label: 'Timing of defaults',
    help: 'move defaults later by up to 4 notches, or earlier where negative; needs the joint copula',
    unit: 'later',
    schema: z.int().min(-4).max(4),
    slider: [-4, 4, 1],
    default: 0,
    flag: 'notches',
  }),
};

export const TRADE_OPTIONS = {
  budget: numberOption({
    label: 'Loss budget',
    help: "the best trade's mean loss in the worst outcomes",
    unit: 'm',
    schema: aboveZero,
    default: 1,
    flag: 'millions',
    isView,
  }),
  confidence: numberOption({
    label: 'As the mean of the worst',
    help: 'the worst outcomes are those beyond this confidence',
    unit: '%',
    schema: z.number().min(0.5, 'It must be at least 50%').max(0.999, 'It can be at most 99.9%'),
    choices: [
      [0.9, '10%'],
      [0.95, '5%'],
      [0.99, '1%'],
      [0.999, '0.1%'],
    ],
    default: 0.99,
    isView,
  }),
  limit: numberOption({
    label: 'Largest leg',
    help: 'the largest notional in one quote',
    unit: 'm',
    schema: aboveZero,
    default: 50,
    flag: 'millions',
    isView,
  }),
  cost: numberOption({
    label: 'Cost with no bid and offer',
    help: 'where a quote has no bid and offer, the share of its spread between the mid and each',
    unit: '%',
    schema: z.number().min(0, 'It cannot be below zero').max(0.5, 'It can be at most 50%'),
    default: USUAL_COST,
    isView,
  }),
  deltaNeutral: toggleOption({ label: 'No index delta', help: 'keep it free of index delta', default: false, isView }),
  acrossTenors: toggleOption({ label: 'Across tenors', help: 'let it use every tenor', default: false, isView }),
};

const LIKE_THE_INDEX = "the index's";

export const DEAL_OPTIONS = {
  tranches: tranchesOption({
    label: 'Tranches',
    help: 'what to price (default: the quoted tranches)',
    default: undefined,
    onPage: [
      { attach: 0.03, detach: 0.06 },
      { attach: 0.04, detach: 0.05 },
      { attach: 0.22, detach: 1 },
    ],
    isView,
  }),
  coupon: numberOption({
    label: 'Coupon',
    help: 'the running coupon under the upfronts (default: 500)',
    unit: 'bp',
    default: undefined,
    onPage: 0.01,
    isView,
  }),
  atTenor: textOption({
    label: 'Priced tenor',
    help: 'a tenor between two quoted ones; any, with --joint',
    schema: tenor,
    normalise: normalTenor,
    default: undefined,
    flag: 'tenor',
    isView,
  }),
  bespokePool: textOption({
    label: 'Priced pool',
    help: 'names with their own spreads',
    default: undefined,
    flag: 'file',
    isView,
  }),
  bespokeScaled: toggleOption({
    label: 'By scaled hazards, not name by name',
    help: 'price that pool by scaled hazards, not name by name',
    default: false,
    isView,
  }),
  bespokeNames: numberOption({
    label: 'Names',
    help: 'this many equal names',
    schema: z.int('It must be a whole number').min(1, 'It must be above zero'),
    placeholder: LIKE_THE_INDEX,
    default: undefined,
    flag: 'count',
    isView,
  }),
  bespokeSpread: numberOption({
    label: 'Spread',
    help: 'equal names at this spread',
    unit: 'bp',
    placeholder: LIKE_THE_INDEX,
    default: undefined,
    isView,
  }),
  diversification: numberOption({
    label: "Correlation over the index's",
    help: "the pool's mean equity correlation over the index's",
    unit: '×',
    default: undefined,
    onPage: 1,
    flag: 'ratio',
    isView,
  }),
  diversificationFrom: textOption({
    label: 'Its correlation',
    help: 'measure that ratio on a panel of share prices',
    default: undefined,
    flag: 'file',
    isView,
  }),
};

export const OPTIONS = {
  ...DIAL_OPTIONS,
  ...TRADE_OPTIONS,
  ...DEAL_OPTIONS,
  method: METHOD,
  scenariosBy: choiceOption({
    label: 'Label the scenarios by',
    help: 'what the distribution is drawn against',
    among: MEASURES,
    default: 'hazards',
    flag: 'measure',
    isView,
  }),
  compared: structuredOption({
    label: 'Compared views',
    help: 'the kept views that are set beside the one being shaped',
    schema: z.array(z.string()),
    default: [],
    isView,
  }),
  // These are the screen's alone. They change no part, but a link carries them.
  tool: structuredOption({
    label: 'Tool',
    help: 'what a drag does',
    schema: z.enum(['pull', 'paint']),
    default: 'pull',
    isView,
  }),
  pricesAt: structuredOption({
    label: 'Tenor of the prices',
    help: "the tenor whose prices are shown, where it is not the top bar's",
    schema: z.string().optional(),
    default: undefined,
    isView,
  }),
  scenario: structuredOption({ label: 'Scenario', help: 'the chosen bar', schema: z.int().min(0), default: 0, isView }),
  horizon: numberOption({
    label: 'Horizon',
    help: 'by when defaults are counted (default: the tenor)',
    unit: 'years',
    schema: aboveZero,
    default: undefined,
    flag: 'years',
    isView,
  }),
  isOfView: toggleOption({ label: 'Under your view', help: "in place of the market's", default: true, isView }),
  shown: choiceOption({
    label: 'Shown as',
    help: 'what the chart of tranchelets shows',
    among: { spreads: 'Spreads', correlations: 'Compound correlations' },
    default: 'spreads',
    flag: 'figures',
    isView,
  }),
  dateShown: {
    ...textOption({
      label: 'Date shown',
      help: 'the date whose distribution is drawn alone',
      schema: date,
      default: undefined,
      flag: 'date',
      isView,
    }),
    slider: 'choices' as const,
  },
};

export type Choices = ValuesOf<typeof OPTIONS>;
