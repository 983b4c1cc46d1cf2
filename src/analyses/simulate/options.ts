import { z } from 'zod';
import { withCommas } from '../../market/units.ts';
import { MOST_PATHS } from '../../simulation/run.ts';
import { choiceOption, numberOption, textOption, tranchesOption } from '../core/options.ts';

const storedIn = 'simulate';
const PATHS_RULE = `The number of paths must be a whole number from 1 to ${withCommas(MOST_PATHS)}`;
const SEED_RULE = 'A seed is a whole number';

/** Those of any simulation. A pool's and a CDO-squared's share their values. */
export const RUN_OPTIONS = {
  paths: numberOption({
    label: 'Paths',
    help: 'rounded up to a multiple of 128',
    schema: z.int(PATHS_RULE).min(1, PATHS_RULE).max(MOST_PATHS, PATHS_RULE),
    default: 100_000,
    onPage: 200_000,
    flag: 'count',
    isDeferred: true,
    storedIn,
  }),
  targetError: numberOption({
    label: 'Stop at a standard error of',
    help: "stop sooner, once every spread's standard error is below this",
    unit: 'bp',
    schema: z.number().positive('It must be above zero'),
    default: undefined,
    isDeferred: true,
    storedIn,
  }),
  seed: numberOption({
    label: 'Seed',
    help: 'the same seed gives the same result on any number of workers',
    schema: z.int(SEED_RULE).min(0, SEED_RULE),
    default: 1,
    storedIn,
  }),
  coupon: numberOption({
    label: 'Coupon',
    help: 'the running coupon under the upfronts (default: 500)',
    unit: 'bp',
    default: undefined,
    storedIn,
  }),
  view: textOption({
    label: 'View',
    help: 'a kept view, in place of the one being shaped',
    default: undefined,
    flag: false,
    storedIn,
  }),
  tranche: numberOption({
    label: 'Tranche',
    help: 'the place of the tranche in the headline and the convergence, from 0',
    schema: z.int().min(0),
    default: 1,
    flag: false,
    isView: true,
    storedIn,
  }),
};

export const MODEL_TITLES = {
  correlation: 'One correlation',
  sectors: 'Sectors',
  matrix: 'A matrix',
  joint: 'Joint implied copula',
  implied: 'Implied copula, one tenor',
  view: 'Your view',
};

export const OPTIONS = {
  model: choiceOption({
    label: 'Model',
    help: 'what is simulated',
    among: MODEL_TITLES,
    default: 'correlation',
    onPage: 'joint',
  }),
  correlation: numberOption({
    label: 'Correlation',
    help: 'one correlation, or that within sectors',
    unit: '%',
    default: 0.3,
  }),
  between: numberOption({
    label: 'Between sectors',
    help: 'the correlation between sectors',
    unit: '%',
    default: 0.15,
  }),
  sectors: numberOption({ label: 'Sectors, if the pool has none', help: 'the number of sectors', default: 5 }),
  matrix: textOption({ label: 'Matrix', help: 'a file of correlations (default: the newest)', default: undefined }),
  factors: numberOption({
    label: 'Factors',
    help: 'fit this many factors to the matrix, and use those',
    schema: z.int(),
    choices: [[undefined, 'The full matrix'], ...[1, 2, 3, 4, 5].map((count) => [count, `Fit ${count}`] as const)],
    default: undefined,
  }),
  factorDegrees: numberOption({
    label: "Factors' degrees of freedom",
    help: 'of Student-t factors',
    placeholder: 'normal',
    default: undefined,
  }),
  ownDegrees: numberOption({
    label: "Names' degrees of freedom",
    help: "of each name's own Student-t noise",
    placeholder: 'normal',
    default: undefined,
  }),
  sampling: choiceOption({
    label: 'Sampling',
    help: 'variance reduction',
    among: { stratified: 'Stratified, more in the tail', antithetic: 'Antithetic', plain: 'Plain' },
    default: 'stratified',
    flag: 'way',
  }),
  tranches: tranchesOption({
    label: 'Tranches',
    help: 'what to price (default: the quoted tranches)',
    default: undefined,
  }),
  ...RUN_OPTIONS,
};
