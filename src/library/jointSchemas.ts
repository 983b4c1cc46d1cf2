import { PRIORS, TIMINGS } from '../copulas/choices.ts';
import { z } from 'zod';
import type { View } from '../copulas/implied/view.ts';
import type { DatedTilt } from '../copulas/joint/dated.ts';
import type { JointOptions } from '../copulas/joint/fit.ts';
import type { TenorView } from '../copulas/joint/view.ts';
import { sum } from '../math/arrays.ts';
import type { JointSource } from '../simulation/prepare.ts';
import type { SurfaceOptions } from '../valuation/jointCopula.ts';
import type { JointDeal, SecondIndex } from '../tranches/joint/target.ts';
import { either, fieldsOf, flag, optional, refused, share, tenor, text, trancheSpread } from './fields.ts';
import { pool, poolAssumptions, quoteSet, term, tranches } from './marketSchemas.ts';

// Views, and the arguments of the joint copula.

const probabilities = z.array(z.number().min(0).max(1e6));
const viewFields = {
  hazards: z.array(z.number().min(0)).min(1),
  weights: probabilities,
  ...optional({
    market: probabilities,
    timing: z.number().refine((timing) => TIMINGS.includes(timing), 'must be a whole number from -4 to 4'),
  }),
};

const distribution = <Given extends View>(schema: z.ZodType<Given>) =>
  schema
    .refine(
      ({ hazards, weights, market = weights }) => hazards.length === weights.length && hazards.length === market.length,
      'must have one weight for each hazard rate',
    )
    .refine(({ weights }) => sum(weights) > 0, 'must have a weight above zero');

export const view = distribution(fieldsOf<View>()(viewFields));
const datedTilt = fieldsOf<DatedTilt>()({ years: z.number().positive(), logFactors: z.array(z.number()).min(1) });
export const tenorView = distribution(
  fieldsOf<TenorView>()({ ...viewFields, tenor, dated: z.array(datedTilt).optional() }),
);

export const quoteSets = z.array(quoteSet).min(1);
export const couponOrPar = either((value) =>
  value === 'par' ? z.literal('par') : typeof value === 'number' ? trancheSpread : refused('must be a number or "par"'),
);

const jointOptions = fieldsOf<JointOptions>()({
  ...poolAssumptions.shape,
  ...optional({ insideBidOffer: flag, equalNames: flag, prior: z.enum(PRIORS) }),
});

/** What a price under the joint copula takes beyond other models'. */
export const jointTerms = optional({
  start: text,
  second: fieldsOf<SecondIndex>()({
    quotes: quoteSets,
    share,
    correlation: share,
    ...optional({ options: jointOptions, pool }),
  }),
  view: tenorView,
});

export const surfaceOptions = fieldsOf<SurfaceOptions>()({
  ...jointOptions.shape,
  ...optional({
    tranches,
    coupon: couponOrPar,
    deal: fieldsOf<JointDeal>()({ ...term, ...jointTerms, pool: pool.optional() }),
    sensitivities: flag,
    byName: flag,
  }),
});

export const jointSource = fieldsOf<JointSource>()({
  quotes: quoteSets,
  ...optional({ options: jointOptions, tenor, view: tenorView }),
});
