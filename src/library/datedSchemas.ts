// The arguments of the studies of many dates.
import { PRIORS } from '../copulas/choices.ts';
import { z } from 'zod';
import { FAMILY_NAMES } from '../copulas/families.ts';
import { FREQUENCIES, SUBSETS, VANISHINGS } from '../events/equity/cohorts.ts';
import type { CurveEdition, PoolEdition } from '../market/days/editions.ts';
import type { OwnMark, TradeMark } from '../market/ownMarks.ts';
import type { Firm } from '../market/records.ts';
import type { Trade } from '../market/trade.ts';
import { INTERPOLATIONS } from '../models/spec.ts';
import { BACKTESTS, SKEW_INTERPOLATIONS } from '../studies/backtest.ts';
import { BASE_METHODS } from '../tranches/base.ts';
import { MAPPINGS } from '../tranches/mapping.ts';
import type { BookOptions } from './book.ts';
import { amount, count, fieldsOf, flag, optional, share, spread, tenor, text, trancheSpread } from './fields.ts';
import { curve, date, listedDefault, poolAssumptions, poolName, quoteSet, strikes, term } from './marketSchemas.ts';
import type { ComovementPanel, EquityOptions } from './panelStudies.ts';
import type { DatedMarketOptions } from './quotedMarket.ts';
import type { BacktestOptions, HedgeOptions, HistoryOptions } from './quoteStudies.ts';
import { dynamicsOptions, estimatorOptions, panel } from './studySchemas.ts';

export const datedQuotes = z.array(quoteSet).min(1);

const poolEdition = fieldsOf<PoolEdition>()({
  names: z.array(poolName).min(1),
  ...optional({ date, index: text, doubts: z.array(text) }),
});
const pool = z.object({ ...poolEdition.shape, others: z.array(poolEdition).optional() });
const curveEdition = fieldsOf<CurveEdition>()({ curve, ...optional({ date, currency: text }) });

export const datedMarket = fieldsOf<DatedMarketOptions>()({
  ...z.object(poolAssumptions.shape).omit({ pool: true }).shape,
  ...optional({
    pools: z.array(pool),
    defaults: z.array(listedDefault),
    curves: z.array(z.object({ ...curveEdition.shape, others: z.array(curveEdition).optional() })),
  }),
});

export const historyOptions = fieldsOf<HistoryOptions>()({
  ...datedMarket.shape,
  method: z.enum(BASE_METHODS).optional(),
});

export const backtestOptions = fieldsOf<BacktestOptions>()({
  ...datedMarket.shape,
  ...optional({ from: tenor, across: z.enum(BACKTESTS), interpolation: z.enum(SKEW_INTERPOLATIONS), mostDates: count }),
});

export const hedgeOptions = fieldsOf<HedgeOptions>()({ ...datedMarket.shape, parametric: z.boolean().optional() });

const ownMark = fieldsOf<OwnMark>()({ date, ...optional({ upfront: share, spread: trancheSpread }) });

const trade = fieldsOf<Trade>()({
  ...strikes.shape,
  ...term,
  id: text,
  date,
  index: text,
  notional: amount,
  ...optional({
    series: count,
    pool: text,
    names: count,
    poolSpread: spread,
    name: text,
    coupon: trancheSpread,
    upfront: share,
    spread: trancheSpread,
    unwind: z.object({ date, upfront: share }),
    partialUnwinds: z.array(z.object({ date, upfront: share, notional: amount })),
    marks: z.array(ownMark),
  }),
});

export const trades = z.array(trade).min(1);

export const bookOptions = fieldsOf<BookOptions>()({
  ...datedMarket.shape,
  ...optional({
    date,
    model: z.enum(['skew', 'joint', 'implied', ...FAMILY_NAMES]),
    mapping: z.enum(MAPPINGS),
    interpolation: z.enum(INTERPOLATIONS),
    prior: z.enum(PRIORS),
    range: flag,
    marks: z.array(fieldsOf<TradeMark>()({ id: text, ...ownMark.shape })),
    tradePools: z.record(text, pool),
  }),
});

export const comovementPanels = z
  .array(fieldsOf<ComovementPanel>()({ name: text, panel, options: dynamicsOptions }))
  .min(1);

const firm = fieldsOf<Firm>()({ name: text, ...optional({ group: text, rating: text, defaultDate: date }) });

export const equityOptions = fieldsOf<EquityOptions>()({
  ...estimatorOptions.shape,
  ...optional({
    firms: z.array(firm),
    lows: panel,
    barrier: share,
    barriers: z.array(share),
    horizon: count,
    frequency: z.enum(FREQUENCIES),
    subset: z.enum(SUBSETS),
    vanished: z.enum(VANISHINGS),
    excludeNames: z.array(text),
  }),
});
