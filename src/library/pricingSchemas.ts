// The arguments of the functions that price.
import { FAMILIES, GRIDS, PRIORS, SMOOTHINGS } from '../copulas/choices.ts';
import { z } from 'zod';
import type { CalibrationOptions } from '../copulas/implied/calibrate.ts';
import type { Degrees } from '../copulas/studentT.ts';
import type { CdsRequest } from '../market/cds.ts';
import type { Membership, NamedMatrix } from '../market/records.ts';
import { SAMPLINGS } from '../simulation/plan.ts';
import type { ImpliedSource } from '../simulation/prepare.ts';
import { BASE_METHODS } from '../tranches/base.ts';
import type { BasketRequest } from '../valuation/basket.ts';
import type { ImpliedOptions } from '../tranches/implied/price.ts';
import type { Bespoke } from '../tranches/implied/target.ts';
import { MAPPINGS } from '../tranches/mapping.ts';
import type { PriceRequest } from '../valuation/price.ts';
import { FAMILY_NAMES } from '../copulas/families.ts';
import { INTERPOLATIONS } from '../models/spec.ts';
import type { ModelRequest } from '../valuation/request.ts';
import type { RiskRequest } from '../valuation/dealRisk.ts';
import type { SkewOptions } from '../tranches/skew.ts';
import {
  amount,
  count,
  either,
  fieldsOf,
  flag,
  has,
  optional,
  refused,
  price,
  seed,
  share,
  spread,
  tenor,
  text,
  trancheSpread,
} from './fields.ts';
import { couponOrPar, jointSource, jointTerms, view } from './jointSchemas.ts';
import {
  assumptions,
  date,
  marketRequest,
  pool,
  poolAssumptions,
  quoteSet,
  strikes,
  term,
  tranches,
} from './marketSchemas.ts';
import type { CdoSquaredRequest, SimulationRequest } from './adapters.ts';

export const cdsRequest = fieldsOf<CdsRequest>()({
  ...assumptions.shape,
  ...term,
  coupon: spread.min(0),
  ...optional({ date, spread, upfront: share, price }),
});

export const skewOptions = fieldsOf<SkewOptions>()({
  ...poolAssumptions.shape,
  method: z.enum(BASE_METHODS).optional(),
});

const calibration = fieldsOf<CalibrationOptions>()({
  ...poolAssumptions.shape,
  ...optional({
    scenarios: z.number(),
    grid: z.enum(GRIDS),
    family: z.enum(FAMILIES),
    smoothing: z.enum(SMOOTHINGS),
    insideBidOffer: flag,
    equalNames: flag,
  }),
});

const bespoke = fieldsOf<Bespoke>()(
  optional({ pool, scaled: flag, diversification: z.number(), tenor, otherTenors: z.array(quoteSet) }),
);

export const impliedOptions = fieldsOf<ImpliedOptions>()({
  ...calibration.shape,
  ...optional({ tranches, coupon: trancheSpread, bespoke, sensitivities: flag }),
});

/** Infinitely many degrees of freedom make a normal factor. */
const freedom = either((value) => (value === Infinity ? z.custom<number>() : z.number()));
const degrees = fieldsOf<Degrees>()({ factor: freedom, own: freedom });

const modelRequest = fieldsOf<ModelRequest>()({
  ...marketRequest.shape,
  ...jointTerms,
  ...optional({
    correlation: share,
    degrees,
    quotes: quoteSet,
    indexPool: pool,
    otherTenors: z.array(quoteSet),
    poolQuotes: z.array(quoteSet).min(1),
    model: z.enum(['skew', 'joint', 'implied', ...FAMILY_NAMES]),
    mapping: z.enum(MAPPINGS),
    interpolation: z.enum(INTERPOLATIONS),
    fixedRecovery: flag,
    prior: z.enum(PRIORS),
    insideBidOffer: flag,
  }),
});

export const priceRequest = fieldsOf<PriceRequest>()({
  ...modelRequest.shape,
  tranches,
  coupon: couponOrPar.optional(),
});

export const basketRequest = fieldsOf<BasketRequest>()({
  ...modelRequest.shape,
  ranks: either((value) => (value === Infinity ? z.custom<number>() : count)).optional(),
});

export const riskRequest = fieldsOf<RiskRequest>()({
  ...modelRequest.shape,
  ...strikes.shape,
  ...optional({
    coupon: trancheSpread,
    notional: amount.refine((size) => size !== 0, 'must be above or below zero'),
  }),
});

const impliedSource = fieldsOf<ImpliedSource>()({ quotes: quoteSet, ...optional({ calibration, view }) });

const rows = z.array(z.array(z.number()));
const STRUCTURES = {
  correlation: z.object({ correlation: share }),
  sectors: z.object({ sectors: z.object({ within: share, between: share, count: count.optional() }) }),
  matrix: z.object({
    matrix: fieldsOf<NamedMatrix>()({ names: z.array(text), rows }).refine(
      ({ rows }) => rows.every((row) => row.length === rows.length),
      'must be square',
    ),
    factors: count.optional(),
  }),
  loadings: z.object({ loadings: rows }),
};
const structure = either(
  (value) =>
    Object.entries(STRUCTURES).find(([key]) => has(value, key))?.[1] ??
    refused(`must have one of ${Object.keys(STRUCTURES).join(', ')}`),
);

const run = {
  tranches,
  ...optional({ seed, paths: z.number(), targetError: z.number().min(0), coupon: trancheSpread }),
};

export const simulationRequest = fieldsOf<SimulationRequest>()({
  ...marketRequest.shape,
  ...run,
  ...optional({
    structure,
    degrees,
    implied: impliedSource,
    joint: jointSource,
    sampling: z.enum(SAMPLINGS),
    kernel: z.enum(['simd', 'plain']),
  }),
});

const listedChildren = z.array(
  fieldsOf<Membership>()({ name: text, members: z.array(text), ...optional(strikes.shape) }),
);
const drawnChildren = z.object({ count, names: count, overlap: share });

export const cdoSquaredRequest = fieldsOf<CdoSquaredRequest>()({
  ...impliedSource.shape,
  ...run,
  children: either((value) => (Array.isArray(value) ? listedChildren : drawnChildren)),
  childTranches: tranches.optional(),
});
