// Market data and assumptions as the library takes them. Ranges that the core checks well are left to it.
import { z } from 'zod';
import type { Assumptions } from '../market/assumptions.ts';
import type { EqualNames, PoolName } from '../market/buildPool.ts';
import { CALENDARS } from '../market/calendars.ts';
import { CONVENTIONS } from '../market/conventions.ts';
import type { ListedDefault } from '../market/defaults/listed.ts';
import { RATE_TYPES, type DiscountPoint, type RateQuote } from '../market/discount.ts';
import { checkFamily, type IndexFamily, type SeriesTerms } from '../market/indices/families.ts';
import type { MarketRequest, PoolAssumptions } from '../market/market.ts';
import type { IndexLevel, IndexPoint, QuoteSet, Strikes, TrancheQuote } from '../market/quotes.ts';
import { messageOf } from '../math/errors.ts';
import * as stored from '../workspace/dataSchema.ts';
import {
  amount,
  count,
  either,
  fieldsOf,
  flag,
  has,
  hazard,
  optional,
  rate,
  refused,
  share,
  spread,
  tenor,
  trancheSpread,
} from './fields.ts';
import { indexFamily as storedFamily, seriesTerms } from '../workspace/families.ts';

export const date = either((value) =>
  stored.date.safeParse(value).success ? stored.date : refused('must be a date written as YYYY-MM-DD'),
);

export const strikes = fieldsOf<Strikes>()({ attach: share, detach: share });
export const tranches = z.array(strikes);
export const term = optional({ tenor, maturity: date });

export const listedDefault = fieldsOf<ListedDefault>()({
  index: z.string(),
  date,
  name: z.string(),
  recovery: share,
  ...optional({ series: count, weight: share }),
});

const flatRate = either((value) =>
  typeof value === 'number' ? rate : refused('must be a number, or a curve with quotes or factors'),
);
const quotedCurve = z.object({ quotes: z.array(fieldsOf<RateQuote>()({ tenor, rate, type: z.enum(RATE_TYPES) })) });
const factorCurve = z.object({
  factors: z.array(fieldsOf<DiscountPoint>()({ date, factor: share.min(1e-12).max(10) })),
});
export const curve = either((value) => (has(value, 'factors') ? factorCurve : quotedCurve));

export const assumptions = fieldsOf<Assumptions>()(
  optional({
    conventions: z.enum(CONVENTIONS),
    rates: either((value) => (has(value, 'quotes') ? quotedCurve : has(value, 'factors') ? factorCurve : flatRate)),
    recovery: either((value) =>
      value === 'hamilton'
        ? z.literal('hamilton')
        : typeof value === 'number'
          ? share
          : refused('must be a number or "hamilton"'),
    ),
    calendar: z.enum(CALENDARS),
  }),
);

export const poolName = fieldsOf<PoolName>()({
  ...stored.poolName.shape,
  spreads: z.record(tenor, spread),
  ...optional({ notional: amount, recovery: share, upfronts: z.record(tenor, share), coupon: spread }),
});
const namedPool = z.object({ names: z.array(poolName) });
const equalNames = fieldsOf<EqualNames>()(optional({ count: z.number(), spread, hazard }));
export const pool = either((value) => (has(value, 'names') ? namedPool : equalNames));

export const indexFamily = fieldsOf<IndexFamily>()({
  ...storedFamily.shape,
  recovery: share,
  ...optional({
    coupon: spread,
    series: z.array(fieldsOf<SeriesTerms>()({ ...seriesTerms.shape, coupon: spread.optional() })),
    firstRegularSeries: count,
    earlierSizes: z.array(z.object({ before: count, names: count })),
  }),
}).superRefine((family, context) => {
  if (context.issues.length > 0) return;
  try {
    checkFamily(family);
  } catch (error) {
    context.addIssue(`is not possible. ${messageOf(error).replace(/\.$/, '')}`);
  }
});

export const poolAssumptions = fieldsOf<PoolAssumptions>()({
  ...assumptions.shape,
  ...optional({
    indices: z.array(indexFamily),
    indexNames: count,
    pool,
    largePool: flag,
    stochasticRecovery: either((value) => (value === 'krekel' ? z.literal('krekel') : flag)),
    flatIndex: flag,
  }),
});

export const marketRequest = fieldsOf<MarketRequest>()({
  ...poolAssumptions.shape,
  ...term,
  ...optional({ date, indexSpread: spread }),
});

const indexLevel = fieldsOf<IndexLevel>()(optional({ indexSpread: spread, indexUpfront: share }));
const indexPoint = fieldsOf<IndexPoint>()({ ...indexLevel.shape, ...term, tenor });

const trancheQuote = fieldsOf<TrancheQuote>()({
  ...stored.quoteSet.shape.tranches.element.shape,
  ...strikes.shape,
  upfront: share,
  spread: trancheSpread,
  ...optional({ coupon: trancheSpread, bid: trancheSpread, offer: trancheSpread, baseCorrelation: share }),
});

export const quoteSet = fieldsOf<QuoteSet>()({
  ...stored.quoteSet.omit({ source: true, pool: true, isLeftOut: true }).shape,
  ...indexPoint.shape,
  date,
  tranches: z.array(trancheQuote),
  ...optional({ series: count.max(999), indexCoupon: spread, indexCurve: z.array(indexPoint), live: indexLevel }),
});
