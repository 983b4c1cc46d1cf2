// Each kind in the product's own layouts, which read back unchanged.
import type { PoolName } from '../market/buildPool.ts';
import { type CurveEdition, editionsOf, type PoolEdition } from '../market/days/editions.ts';
import type { ListedDefault } from '../market/defaults/listed.ts';
import type { TradeMark } from '../market/ownMarks.ts';
import {
  identityOf,
  type IndexDay,
  type QuoteSet,
  setLabel,
  type Strikes,
  styleOf,
  type TrancheQuote,
} from '../market/quotes.ts';
import { areRates } from '../market/records.ts';
import { tenorYears } from '../market/tenor.ts';
import type { PartialUnwind, Trade } from '../market/trade.ts';
import { toBp, toPercent, toPrice } from '../market/units.ts';
import { unique } from '../math/arrays.ts';
import { panelMeasureLine } from '../reading/kinds/panel.ts';
import { OWN_UNITS_LINE } from '../reading/layout/lines.ts';
import type { Dataset, Panel } from '../reading/types.ts';
import type { Cell, Report } from './report.ts';

const optional = (value: number | undefined, convert: (value: number) => number): Cell =>
  value === undefined ? undefined : convert(value);

export const poolTenors = (names: PoolName[]): string[] =>
  unique(names.flatMap(({ spreads, upfronts }) => Object.keys({ ...spreads, ...upfronts }))).sort(
    (a, b) => tenorYears(a) - tenorYears(b),
  );

function withoutEmpty(optionalHeaders: string[], { headers, rows }: Report): Report {
  const isKept = headers.map(
    (header, column) => !optionalHeaders.includes(header) || rows.some((row) => row[column] !== undefined),
  );
  const kept = <T>(cells: T[]) => cells.filter((_, column) => isKept[column]);
  return { headers: kept(headers), rows: rows.map(kept), footers: [OWN_UNITS_LINE] };
}

/** Records as a table, without the columns that none of them fills. */
function recordsReport(records: Record<string, Cell>[], required: string[] = []): Report {
  const headers = Object.keys(records[0]);
  return withoutEmpty(
    headers.filter((header) => !required.includes(header)),
    { headers, rows: records.map((record) => headers.map((header) => record[header])) },
  );
}

function quoteRecord(day: IndexDay, quote: Strikes & Partial<TrancheQuote>): Record<string, Cell> {
  const side =
    quote.spread !== undefined && styleOf({ upfront: 0, spread: 0, ...quote }) === 'upfront' ? toPercent : toBp;
  const priced = quote.baseCorrelation === undefined ? quote : undefined;
  return {
    date: day.date,
    index: day.index,
    tenor: day.tenor,
    maturity: day.maturity,
    attach: toPercent(quote.attach),
    detach: toPercent(quote.detach),
    upfront: optional(priced?.upfront, toPercent),
    spread: optional(priced?.spread, toBp),
    base_correlation: optional(quote.baseCorrelation, toPercent),
    index_spread: optional(day.indexSpread, toBp),
    bid: optional(quote.bid, side),
    offer: optional(quote.offer, side),
    delta: quote.delta,
    coupon: optional(quote.coupon, toBp),
    index_price: optional(day.indexUpfront, toPrice),
    index_coupon: optional(day.indexCoupon, toBp),
    live_spread: optional(day.live?.indexSpread, toBp),
    live_price: optional(day.live?.indexUpfront, toPrice),
    series: day.series,
    version: day.version,
    factor: day.factor,
    cumulative_loss: optional(day.cumulativeLoss, toPercent),
    currency: day.currency,
  };
}

/** A tenor at which only the index is quoted gets a row of its own. */
function quotesReport(sets: QuoteSet[]): Report {
  const written = new Set(sets.map(setLabel));
  const records = sets.flatMap((set) => {
    const points = (set.indexCurve ?? [])
      .map((point) => ({ ...identityOf(set), ...point }))
      .filter((day) => !written.has(setLabel(day)));
    for (const day of points) written.add(setLabel(day));
    return [
      ...set.tranches.map((quote) => quoteRecord(set, quote)),
      ...points.map((day) => quoteRecord(day, { attach: 0, detach: 1 })),
    ];
  });
  return recordsReport(records, ['index_spread']);
}

/** Tenors go across, unless a name is quoted in points upfront: then each has a row. */
function poolReport(editions: PoolEdition[]): Report {
  const all = editions.flatMap(({ names }) => names);
  const tenors = poolTenors(all);
  const usualNotional = all.some(({ notional }) => notional !== undefined) ? 1 : undefined;
  const isLong = all.some(({ upfronts }) => upfronts);
  const records = editions.flatMap(({ names, date, index }) =>
    names.flatMap((entry): Record<string, Cell>[] => {
      const { name, notional = usualNotional, recovery, sector, defaulted, spreads, upfronts = {}, coupon } = entry;
      const details = {
        name,
        notional,
        recovery: optional(recovery, toPercent),
        sector,
        defaulted: defaulted ? 'yes' : undefined,
      };
      const owner = editions.length > 1 ? { date, index } : {};
      if (!isLong)
        return [
          {
            ...details,
            ...Object.fromEntries(tenors.map((tenor) => [tenor, optional(spreads[tenor], toBp)])),
            ...owner,
          },
        ];
      const own = poolTenors([entry]);
      return (own.length > 0 ? own : tenors.slice(0, 1)).map((tenor) => ({
        ...details,
        tenor,
        spread: optional(spreads[tenor], toBp),
        upfront: optional(upfronts[tenor], toPercent),
        coupon: tenor in upfronts ? optional(coupon, toBp) : undefined,
        ...owner,
      }));
    }),
  );
  return recordsReport(records);
}

/** From a panel's decimals to the unit in which it is written and shown. */
export const panelUnit = ({ measure }: Panel): { label?: string; convert: (value: number) => number } =>
  measure === 'spreads'
    ? { label: 'bp', convert: toBp }
    : measure === 'returns'
      ? { label: '%', convert: toPercent }
      : { convert: (value) => value };

function panelReport(panel: Panel): Report {
  const { dates, series, measure } = panel;
  const footers = [OWN_UNITS_LINE, panelMeasureLine(measure)];
  if (series.some(({ lows }) => lows)) {
    const rows = series.flatMap(({ name, values, lows }) =>
      dates.map((date, row) => [date, name, values[row], lows?.[row]]),
    );
    return { headers: ['date', 'name', 'close', 'low'], rows, footers };
  }
  const { convert } = panelUnit(panel);
  const rows = Array.from(series[0].values, (_, row): Cell[] => [
    dates[row],
    ...series.map(({ values }) => convert(values[row])),
  ]);
  return {
    ...withoutEmpty(['date'], { headers: ['date', ...series.map(({ name }) => name)], rows }),
    footers,
  };
}

function ratesReport(editions: CurveEdition[]): Report {
  const isOne = editions.length === 1;
  const records = editions.flatMap(({ curve, date, currency }): Record<string, Cell>[] =>
    'factors' in curve
      ? curve.factors.map((point) => ({
          ...(isOne ? { date: point.date } : { date, currency, maturity: point.date }),
          discount_factor: point.factor,
        }))
      : curve.quotes.map(({ tenor, rate, type }) => ({
          tenor,
          rate: toPercent(rate),
          type,
          ...(!isOne && { date, currency }),
        })),
  );
  return { ...recordsReport(records), ...('factors' in editions[0].curve && { footers: undefined }) };
}

/** A trade has a row for each of its unwinds, and at least one. */
function unwindRecords({ partialUnwinds = [], unwind }: Trade): Partial<PartialUnwind>[] {
  const all = unwind ? [...partialUnwinds, unwind] : partialUnwinds;
  return all.length > 0 ? all : [{}];
}

function tradesReport(trades: Trade[]): Report {
  const records = trades.flatMap((trade) =>
    unwindRecords(trade).map((unwind) => ({
      id: trade.id,
      trade_date: trade.date,
      index: trade.index,
      series: trade.series,
      tenor: trade.tenor,
      maturity: trade.maturity,
      attach: toPercent(trade.attach),
      detach: toPercent(trade.detach),
      notional: trade.notional,
      coupon: optional(trade.coupon, toBp),
      upfront: optional(trade.upfront, toPercent),
      spread: optional(trade.spread, toBp),
      pool: trade.pool,
      name: trade.name,
      names: trade.names,
      pool_spread: optional(trade.poolSpread, toBp),
      unwind_date: unwind.date,
      unwind_upfront: optional(unwind.upfront, toPercent),
      unwind_notional: unwind.notional,
    })),
  );
  const usual = ['id', 'trade_date', 'index', 'maturity', 'attach', 'detach', 'notional', 'coupon', 'upfront'];
  if (records.length === 0) return { headers: usual, rows: [] };
  // A text file has no line of units, and figures this small would pass for decimals without one in their header.
  const report = recordsReport(records, usual);
  const areThin = trades.every(({ detach }) => detach <= 0.01);
  const areTight = trades.every(
    ({ coupon = 0, spread = 0, poolSpread = 0 }) => Math.max(coupon, spread, poolSpread) < 1e-4,
  );
  // A coupon of 1 or 5 would pass for one in percent.
  const areLow = trades.some(({ coupon }) => coupon) && trades.every(({ coupon = 0 }) => coupon <= 1e-3);
  const labelled = (header: string) =>
    areThin && header.endsWith('tach')
      ? `${header} (%)`
      : (areTight && /coupon|spread/.test(header)) || (areLow && header === 'coupon')
        ? `${header} (bp)`
        : header;
  return { ...report, headers: report.headers.map(labelled) };
}

/** A text file has no line of units, and small figures would pass for decimals, so the headers say. */
const defaultsReport = (defaults: ListedDefault[]): Report =>
  recordsReport(
    defaults.map(({ index, series, date, name, recovery, weight }) => ({
      index,
      series,
      date,
      name,
      'recovery (%)': toPercent(recovery),
      'weight (%)': optional(weight, toPercent),
    })),
  );

const marksReport = (marks: TradeMark[]): Report =>
  recordsReport(
    marks.map(({ id, date, upfront, spread }) => ({
      id,
      mark_date: date,
      'upfront (%)': optional(upfront, toPercent),
      'spread (bp)': optional(spread, toBp),
    })),
  );

export function datasetReport(data: Dataset): Report {
  switch (data.kind) {
    case 'quotes':
      return quotesReport(data.sets);
    case 'pool':
      return poolReport(editionsOf<PoolEdition>(data));
    case 'panel':
      return panelReport(data.panel);
    case 'cohorts':
      if (areRates(data.cohorts))
        return {
          headers: ['year', 'group', 'default_rate'],
          rows: data.cohorts.map(({ year, group, rate }) => [year, group, toPercent(rate)]),
          footers: [OWN_UNITS_LINE],
        };
      return {
        headers: ['year', 'group', 'obligors', 'defaults'],
        rows: data.cohorts.map(({ year, group, obligors, defaults }) => [year, group, obligors, defaults]),
        footers: [OWN_UNITS_LINE],
      };
    case 'firms':
      return {
        headers: ['name', 'group', 'rating', 'default_date'],
        rows: data.firms.map(({ name, group, rating, defaultDate }) => [name, group, rating, defaultDate]),
        footers: [OWN_UNITS_LINE],
      };
    case 'trades':
      return tradesReport(data.trades);
    case 'defaults':
      return defaultsReport(data.defaults);
    case 'marks':
      return marksReport(data.marks);
    case 'rates':
      return ratesReport(editionsOf<CurveEdition>(data));
    case 'membership': {
      const rows = data.children.flatMap(({ name, members, attach, detach }) =>
        members.map((member) => [name, member, optional(attach, toPercent), optional(detach, toPercent)]),
      );
      return withoutEmpty(['attach', 'detach'], { headers: ['child', 'name', 'attach', 'detach'], rows });
    }
    case 'matrix':
      return {
        headers: ['name', ...data.matrix.names],
        rows: data.matrix.rows.map((row, i) => [data.matrix.names[i], ...row]),
        footers: [OWN_UNITS_LINE],
      };
  }
}
