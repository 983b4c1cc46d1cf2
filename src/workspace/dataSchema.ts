// The stored shape of what users import. It is part of the workspace format.
import { z } from 'zod';
import { isIsoDate } from '../market/dates.ts';
import { RATE_TYPES } from '../market/discount.ts';
import { normalTenor } from '../market/tenor.ts';
import { MEASURES } from '../reading/types.ts';

// The content security policy forbids the compiled validators that zod would otherwise build.
z.config({ jitless: true });

export const date = z.string().refine(isIsoDate, 'not a date');
export const tenor = z.string().refine((text) => normalTenor(text) === text, 'not a tenor');
export const fraction = z.number().min(0).max(1);
export const optionalNumber = z.number().optional();
export const strikes = { attach: fraction, detach: fraction };

const level = { indexSpread: optionalNumber, indexUpfront: optionalNumber };

export const trade = z.object({
  id: z.string(),
  date,
  index: z.string(),
  series: z.int().optional(),
  tenor: tenor.optional(),
  maturity: date.optional(),
  ...strikes,
  pool: z.string().optional(),
  names: z.int().optional(),
  poolSpread: optionalNumber,
  name: z.string().optional(),
  notional: z.number(),
  coupon: optionalNumber,
  upfront: optionalNumber,
  spread: optionalNumber,
  unwind: z.object({ date, upfront: z.number() }).optional(),
  partialUnwinds: z.array(z.object({ date, upfront: z.number(), notional: z.number().positive() })).optional(),
  marks: z.array(z.object({ date, upfront: optionalNumber, spread: optionalNumber })).optional(),
});

const listedDefault = z.object({
  index: z.string(),
  series: z.int().optional(),
  date,
  name: z.string(),
  recovery: fraction,
  weight: fraction.optional(),
});

export const quoteSet = z.object({
  date,
  index: z.string(),
  series: z.int().optional(),
  version: z.int().optional(),
  tenor,
  maturity: date.optional(),
  ...level,
  indexCoupon: optionalNumber,
  currency: z.string().optional(),
  factor: optionalNumber,
  cumulativeLoss: optionalNumber,
  indexCurve: z.array(z.object({ tenor, maturity: date.optional(), ...level })).optional(),
  live: z.object(level).optional(),
  tranches: z
    .array(
      z.object({
        ...strikes,
        upfront: z.number(),
        spread: z.number(),
        coupon: optionalNumber,
        bid: optionalNumber,
        offer: optionalNumber,
        delta: optionalNumber,
        baseCorrelation: optionalNumber,
      }),
    )
    .min(1),
  /** The file or publication that it came from. */
  source: z.string(),
  /** A pool file for this set alone, as format 1 linked them. */
  pool: z.string().optional(),
  /** Kept, but no part of any history. */
  isLeftOut: z.boolean().optional(),
});

export const poolName = z.object({
  name: z.string(),
  notional: optionalNumber,
  recovery: fraction.optional(),
  sector: z.string().optional(),
  defaulted: z.boolean().optional(),
  spreads: z.record(tenor, z.number()),
  upfronts: z.record(tenor, z.number()).optional(),
  coupon: optionalNumber,
});

const poolEdition = z.object({
  names: z.array(poolName).min(1),
  date: date.optional(),
  index: z.string().optional(),
  doubts: z.array(z.string()).optional(),
});

/** JSON holds a gap as null; an autosave holds the typed array itself. */
const isSeries = (values: unknown) =>
  values instanceof Float64Array ||
  (Array.isArray(values) && values.every((value) => value === null || typeof value === 'number'));
const seriesValues = z
  .custom<Float64Array | (number | null)[]>(isSeries, 'not a list of numbers')
  .transform((values): Float64Array =>
    values instanceof Float64Array ? values : Float64Array.from(values, (value) => value ?? NaN),
  );

const panel = z
  .object({
    dates: z.array(date),
    measure: z.enum(MEASURES).optional(),
    series: z.array(z.object({ name: z.string(), values: seriesValues, lows: seriesValues.optional() })).min(1),
  })
  .refine(
    ({ dates, series }) => series.every(({ values }) => values.length === (dates.length || series[0].values.length)),
    'series of unequal length',
  );

const curve = z.union([
  z.object({ quotes: z.array(z.object({ tenor, rate: z.number(), type: z.enum(RATE_TYPES) })).min(1) }),
  z.object({ factors: z.array(z.object({ date, factor: z.number().positive() })).min(1) }),
]);

const curveEdition = z.object({ curve, date: date.optional(), currency: z.string().optional() });

const matrix = z
  .object({ names: z.array(z.string()), rows: z.array(z.array(z.number())) })
  .refine(
    ({ names, rows }) => rows.length === names.length && rows.every((row) => row.length === names.length),
    'not square',
  );

export const cohort = z.object({
  year: z.int(),
  group: z.string(),
  obligors: z.int().min(0),
  defaults: z.int().min(0),
});

export const cohortRate = z.object({ year: z.int(), group: z.string(), rate: z.number().min(0).max(1) });

const firm = z.object({
  name: z.string(),
  group: z.string().optional(),
  rating: z.string().optional(),
  defaultDate: date.optional(),
});

export const dataset = z.discriminatedUnion('kind', [
  poolEdition.extend({ kind: z.literal('pool'), others: z.array(poolEdition).optional() }),
  z.object({ kind: z.literal('panel'), panel }),
  z.object({ kind: z.literal('cohorts'), cohorts: z.union([z.array(cohort), z.array(cohortRate)]) }),
  z.object({ kind: z.literal('firms'), firms: z.array(firm) }),
  z.object({ kind: z.literal('defaults'), defaults: z.array(listedDefault).min(1) }),
  curveEdition.extend({ kind: z.literal('rates'), others: z.array(curveEdition).optional() }),
  z.object({ kind: z.literal('matrix'), matrix }),
  z.object({
    kind: z.literal('membership'),
    children: z.array(
      z.object({
        name: z.string(),
        members: z.array(z.string()),
        attach: fraction.optional(),
        detach: fraction.optional(),
      }),
    ),
  }),
]);
