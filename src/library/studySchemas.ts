// The arguments of the functions that read files and estimate from history.
import { z } from 'zod';
import { EVENT_ESTIMATORS, type EstimatorOptions } from '../events/estimate.ts';
import { WEIGHTINGS } from '../events/jointDefault.ts';
import { RATE_TYPES } from '../market/discount.ts';
import type { Cohort, CohortRate, NamedSeries } from '../market/records.ts';
import { counted } from '../market/units.ts';
import type { Numbers } from '../math/arrays.ts';
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  DOUBTS,
  KINDS,
  MEASURES,
  QUANTITIES,
  UNITS,
  type CellRange,
  NOTIONAL_UNITS,
  type ReadOptions,
  ROW_FATES,
  SIDE_OBJECTS,
  UPFRONT_SIGNS,
} from '../reading/types.ts';
import { PANEL_KINDS, type DatedPanel } from '../series/clean.ts';
import type { DynamicsOptions } from '../series/dynamics.ts';
import { PHYSICAL_SOURCES } from '../studies/premium/days.ts';
import { VARIANTS, type Variant } from '../studies/premium/predict.ts';
import * as stored from '../workspace/dataSchema.ts';
import {
  count,
  either,
  fieldsOf,
  flag,
  has,
  optional,
  seed,
  share,
  spread,
  tenor,
  text,
  trancheSpread,
} from './fields.ts';
import { quoteSet } from './marketSchemas.ts';
import { assumptions, date, indexFamily, tranches, listedDefault } from './marketSchemas.ts';
import type { GarchOptions, InputFile, PremiumOptions } from './adapters.ts';
import { LIKELIHOODS } from '../series/deco.ts';
import { ESTIMATORS } from '../studies/premium/triggers.ts';

export const inputFile = fieldsOf<InputFile>()({
  name: text,
  bytes: z.custom<InputFile['bytes']>(
    (bytes) => ArrayBuffer.isView(bytes) || Object.prototype.toString.call(bytes) === '[object ArrayBuffer]',
    'must be a Uint8Array or an ArrayBuffer',
  ),
});

const cellRange = fieldsOf<CellRange>()(
  optional({ firstRow: count, lastRow: z.int(), firstColumn: count, lastColumn: count }),
);

export const readOptions = fieldsOf<ReadOptions>()(
  optional({
    kind: z.enum(KINDS),
    columns: z.record(text, text),
    units: z.partialRecord(z.enum(QUANTITIES), z.enum(UNITS)),
    dateOrder: z.enum(DATE_ORDERS),
    decimal: z.enum(DECIMAL_MARKS),
    encoding: text,
    sheet: text,
    table: count,
    block: cellRange,
    headerRows: z.array(count),
    accept: z.array(z.enum(DOUBTS)),
    date,
    index: text,
    tenor,
    indexSpread: spread,
    indexUpfront: share,
    indices: z.array(indexFamily),
    quoted: z.array(z.string()),
    quotes: z.array(quoteSet),
    sides: z.enum(SIDE_OBJECTS),
    party: text,
    upfrontSign: z.enum(UPFRONT_SIGNS),
    notionalUnit: z.enum(NOTIONAL_UNITS),
    statuses: z.record(text, z.enum(ROW_FATES)),
    booked: z.array(z.looseObject({ id: text, date })),
    listed: z.array(listedDefault),
    coupon: trancheSpread,
    upfronts: z.int().min(0),
    tier: text,
    currency: text,
    rateType: z.enum(RATE_TYPES),
    measure: z.enum(MEASURES),
  }),
);

/** Squares of larger values overflow. */
const LARGEST = 1e100;
const isList = (values: unknown): values is Numbers =>
  Array.isArray(values) || (ArrayBuffer.isView(values) && !(values instanceof DataView));

/** Faster than a schema for each of a panel's million values. */
const numbers = <List extends Numbers>(isGap: (value: unknown) => boolean) =>
  z.custom<List>(isList, 'must be a list of numbers').superRefine((values, context) => {
    const at = Array.prototype.findIndex.call(
      values,
      (value: unknown) => !(typeof value === 'number' && Math.abs(value) <= LARGEST) && !isGap(value),
    );
    if (at >= 0)
      context.addIssue({ code: 'custom', path: [at], input: values[at], message: 'must be a number of ordinary size' });
  });

export const garchValues = numbers<Numbers>(() => false);
export const garchOptions = fieldsOf<GarchOptions>()({ hasMean: flag.optional() });

const withGaps = numbers<Float64Array>((value) => value === null || Number.isNaN(value));

export const panel = fieldsOf<DatedPanel>()({
  dates: z.array(date),
  series: z.array(fieldsOf<NamedSeries>()({ name: text, values: withGaps, lows: withGaps.optional() })).min(1),
}).superRefine(({ dates, series }, context) => {
  if (!context.issues.every((issue) => issue.code === 'custom' && issue.params?.remarkCode)) return;
  const refuse = (message: string, ...path: PropertyKey[]) => context.addIssue({ code: 'custom', message, path });
  const early = dates.findIndex((day, row) => row > 0 && day <= dates[row - 1]);
  if (early > 0) refuse(`is ${dates[early]}, and must come after ${dates[early - 1]}`, 'dates', early);
  series.forEach(({ values }, at) => {
    if (values.length !== dates.length)
      refuse(`has ${counted(values.length, 'value')} for ${counted(dates.length, 'date')}`, 'series', at);
  });
});

export const dynamicsOptions = fieldsOf<DynamicsOptions>()({
  ...assumptions.shape,
  kind: z.enum(PANEL_KINDS),
  ...optional({
    excludeNames: z.array(text),
    excludeDates: z.array(z.object({ from: date, to: date })),
    asIs: flag,
    tenor,
    logDifferences: flag,
    likelihood: z.enum(LIKELIHOODS),
    stationary: flag,
    window: z.number(),
    horizon: z.number(),
  }),
});

export const premiumOptions = fieldsOf<PremiumOptions>()({
  ...assumptions.shape,
  ...optional({
    window: z.number(),
    physical: z.enum(PHYSICAL_SOURCES),
    estimator: z.enum(ESTIMATORS),
    spreadTenor: tenor,
    lossData: z.object({ panel, holds: z.enum(['losses', 'recoveries']) }),
    clean: flag,
    tranches,
    names: z.number(),
    scaleToIndex: flag,
    variants: z.array(z.enum(Object.keys(VARIANTS) as Variant[])),
    factors: z.number(),
    paths: z.number(),
    seed,
    neweyWest: flag,
  }),
});

const countedCohorts = z.array(fieldsOf<Cohort>()(stored.cohort.shape));
const ratedCohorts = z.array(fieldsOf<CohortRate>()(stored.cohortRate.shape));
export const cohorts = either((value) =>
  Array.isArray(value) && has(value[0], 'rate') && !has(value[0], 'obligors') ? ratedCohorts : countedCohorts,
);

export const estimatorOptions = fieldsOf<EstimatorOptions>()(
  optional({
    estimator: z.enum(EVENT_ESTIMATORS),
    weights: z.enum(WEIGHTINGS),
    withoutReplacement: flag,
    knownThresholds: flag,
  }),
);
