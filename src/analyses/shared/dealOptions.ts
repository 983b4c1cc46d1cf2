// The deal's terms, which `price`, `risk` and `basket` share. Their commands have wider flags of their own.
import { z } from 'zod';
import { checkCorrelation } from '../../copulas/gaussian.ts';
import { MOST_INDEX_CORRELATION } from '../../copulas/joint/twoIndices.ts';
import { checkNameTotal } from '../../market/buildPool.ts';
import { isIsoDate } from '../../market/dates.ts';
import { checkStrikes, type Strikes } from '../../market/quotes.ts';
import { normalTenor } from '../../market/tenor.ts';
import { MILLION } from '../../market/units.ts';
import { demand, orWhyNot } from '../../math/errors.ts';
import { parseTrancheList } from '../../reading/cells/tranches.ts';
import { USUAL_MIX } from '../../tranches/joint/target.ts';
import { fraction } from '../../workspace/dataSchema.ts';
import type { Deal } from '../../workspace/deal.ts';
import { choiceOption, numberOption, structuredOption, textOption, type ValuesOf } from '../core/options.ts';
import { SPREADS_PANEL } from './panels.ts';

/** A schema that refuses what a check refuses, in the check's own words. */
const passing = <Value>(schema: z.ZodType<Value>, check: (value: Value) => unknown) =>
  schema.superRefine((value, context) => {
    const fault = orWhyNot(() => void check(value));
    if (fault) context.addIssue({ code: 'custom', message: fault.replace(/\.$/, '') });
  });

function strikesIn(text: string): Strikes {
  const [tranche, ...others] = parseTrancheList(text) ?? [];
  demand(tranche, 'Write a tranche in percent, such as 3-7.');
  demand(others.length === 0, 'A deal is one tranche. Add others to the book.');
  checkStrikes(tranche);
  return tranche;
}

const OF_DEAL = { storedIn: 'price', flag: false } as const;
const OPTIONAL = { ...OF_DEAL, default: undefined };
const aboveZero = z.number().positive('It must be above zero');

const TENOR_OR_DATE = {
  isDeferred: true,
  schema: z
    .string()
    .refine(
      (text) => isIsoDate(text) || normalTenor(text) === text,
      'Give a tenor such as 7Y, or a date as YYYY-MM-DD',
    ),
  normalise: (text: string) => (isIsoDate(text) ? text : normalTenor(text)),
};

export const CORRELATION = {
  label: 'Correlation',
  unit: '%',
  schema: passing(z.number(), checkCorrelation),
  default: 0.3,
};

export const POOL_OPTIONS = {
  pool: textOption({ ...OPTIONAL, label: "Deal's pool", help: 'a pool file', placeholder: 'Like the index' }),
  names: numberOption({
    ...OPTIONAL,
    label: 'Names',
    help: 'so many equal names',
    schema: passing(z.number(), checkNameTotal),
    placeholder: "the index's",
  }),
  spread: numberOption({
    ...OPTIONAL,
    label: 'Spread',
    help: 'of each of the equal names',
    unit: 'bp',
    schema: aboveZero,
    placeholder: "the index's",
  }),
  term: textOption({
    ...OPTIONAL,
    ...TENOR_OR_DATE,
    label: 'Tenor or date',
    help: 'the end',
    placeholder: "the index's",
  }),
};

export const DEAL_OPTIONS = {
  ...POOL_OPTIONS,
  tranche: textOption({
    ...OF_DEAL,
    label: 'Tranche',
    help: 'its strikes',
    unit: '%',
    schema: passing(z.string(), strikesIn),
    isDeferred: true,
    default: '4-8',
  }),
  coupon: numberOption({
    ...OPTIONAL,
    label: 'Coupon',
    help: 'the running coupon',
    unit: 'bp',
    onPage: 0.01,
    placeholder: 'par spread',
  }),
  side: choiceOption({
    ...OF_DEAL,
    label: 'Side',
    help: 'of the protection',
    among: { buy: 'Buy protection', sell: 'Sell protection' },
    default: 'sell',
  }),
  millions: numberOption({
    ...OF_DEAL,
    label: 'Notional',
    help: 'its size',
    unit: 'm',
    schema: aboveZero,
    default: 10,
  }),
  whatIf: textOption({
    ...OPTIONAL,
    label: 'What if',
    help: 'what stands in for the marking model',
    placeholder: 'As marked',
  }),
  correlation: numberOption({ ...OF_DEAL, ...CORRELATION, help: 'for the what-if of one correlation' }),
  origin: structuredOption({
    ...OPTIONAL,
    label: 'Origin',
    help: 'where a correlation came from; it lapses when the correlation is changed',
    schema: z.object({ correlation: z.number(), text: z.string() }).optional(),
  }),
  dealtAt: structuredOption({
    ...OPTIONAL,
    label: 'Dealt at',
    help: "the ticket's own upfront or spread; it lapses when the mark changes",
    schema: z.object({ mark: z.number(), level: z.number() }).optional(),
  }),
  panel: SPREADS_PANEL,
  start: textOption({ ...OPTIONAL, ...TENOR_OR_DATE, label: 'Forward start', help: 'the start', placeholder: 'today' }),
  mixedWith: textOption({
    ...OPTIONAL,
    label: 'Mixed with',
    help: 'another index, which part of the pool follows',
    placeholder: 'No other index',
  }),
  secondPool: textOption({ ...OPTIONAL, label: 'Its names', help: 'a pool file', placeholder: 'Like that index' }),
  secondShare: numberOption({
    ...OF_DEAL,
    label: 'Its share of the pool',
    help: 'the part that follows the other index',
    unit: '%',
    schema: fraction,
    slider: [0.05, 0.95, 0.05],
    default: USUAL_MIX.share,
  }),
  indexCorrelation: numberOption({
    ...OF_DEAL,
    label: 'Correlation between the indices',
    help: 'which no quote fixes',
    unit: '%',
    schema: fraction,
    slider: [0, MOST_INDEX_CORRELATION, 0.01],
    default: USUAL_MIX.correlation,
  }),
};

export type PoolParameters = ValuesOf<typeof POOL_OPTIONS>;
export type DealParameters = ValuesOf<typeof DEAL_OPTIONS>;

export const termOf = ({ term }: PoolParameters): Pick<Deal, 'tenor' | 'maturity'> =>
  term !== undefined && isIsoDate(term) ? { maturity: term } : { tenor: term };

export const positionOf = ({ tranche, side, millions }: DealParameters): Strikes & { notional: number } => ({
  ...strikesIn(tranche),
  notional: (side === 'sell' ? -MILLION : MILLION) * millions,
});

/** The labels of release 0.2's live controls. */
export const POOL_LABELS = { "Deal's pool": 'pool', Names: 'names', 'Spread (bp)': 'spread', 'Tenor or date': 'term' };

export const DEAL_LABELS = {
  ...POOL_LABELS,
  Model: 'whatIf',
  'Correlation (%)': 'correlation',
  'Tranche (%)': 'tranche',
  'Coupon (bp)': 'coupon',
  Side: 'side',
  'Notional (m)': 'millions',
  'Forward start': 'start',
  'Mixed with': 'mixedWith',
  'Its names': 'secondPool',
  'Its share of the pool': 'secondShare',
  'Correlation between the indices': 'indexCorrelation',
};
