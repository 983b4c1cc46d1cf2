// Each kind in the product's own layouts, which read back unchanged.
import type { PoolName } from '../../market/buildPool.ts';
import type { RateCurveData } from '../../market/discount.ts';
import { type QuoteSet, styleOf } from '../../market/quotes.ts';
import { tenorYears } from '../../market/tenor.ts';
import { toBp, toPercent } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { OWN_UNITS_LINE } from '../frame.ts';
import { panelMeasureLine } from '../kinds/panel.ts';
import type { Dataset, Panel } from '../types.ts';
import type { Cell, Report } from './report.ts';

const optional = (value: number | undefined, convert: (value: number) => number): Cell =>
  value === undefined ? undefined : convert(value);

export const poolTenors = (names: PoolName[]): string[] =>
  unique(names.flatMap(({ spreads }) => Object.keys(spreads))).sort((a, b) => tenorYears(a) - tenorYears(b));

function withoutEmpty(optionalHeaders: string[], { headers, rows }: Report): Report {
  const isKept = headers.map(
    (header, column) => !optionalHeaders.includes(header) || rows.some((row) => row[column] !== undefined),
  );
  const kept = <T>(cells: T[]) => cells.filter((_, column) => isKept[column]);
  return { headers: kept(headers), rows: rows.map(kept), footers: [OWN_UNITS_LINE] };
}

function quotesReport(sets: QuoteSet[]): Report {
  const headers = [
    'date',
    'index',
    'tenor',
    'maturity',
    'attach',
    'detach',
    'upfront',
    'spread',
    'index_spread',
    'bid',
    'offer',
    'delta',
  ];
  const rows = sets.flatMap(({ date, index, tenor, maturity, indexSpread, tranches }) =>
    tranches.map((quote) => {
      const { attach, detach, upfront, spread, bid, offer, delta } = quote;
      const sides = [bid, offer].map((side) => optional(side, styleOf(quote) === 'upfront' ? toPercent : toBp));
      return [
        date,
        index,
        tenor,
        maturity,
        ...[attach, detach, upfront].map(toPercent),
        toBp(spread),
        optional(indexSpread, toBp),
        ...sides,
        delta,
      ];
    }),
  );
  return withoutEmpty(['maturity', 'bid', 'offer', 'delta'], { headers, rows });
}

function poolReport(names: PoolName[]): Report {
  const tenors = poolTenors(names);
  const usualNotional = names.some(({ notional }) => notional !== undefined) ? 1 : undefined;
  const details = ['notional', 'recovery', 'sector', 'defaulted'];
  const rows = names.map(({ name, notional, recovery, sector, defaulted, spreads }) => [
    ...[name, notional ?? usualNotional, optional(recovery, toPercent), sector, defaulted ? 'yes' : undefined],
    ...tenors.map((tenor) => optional(spreads[tenor], toBp)),
  ]);
  return withoutEmpty(details, { headers: ['name', ...details, ...tenors], rows });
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

function ratesReport(curve: RateCurveData): Report {
  if ('factors' in curve)
    return { headers: ['date', 'discount_factor'], rows: curve.factors.map(({ date, factor }) => [date, factor]) };
  return {
    headers: ['tenor', 'rate', 'type'],
    rows: curve.quotes.map(({ tenor, rate, type }) => [tenor, toPercent(rate), type]),
    footers: [OWN_UNITS_LINE],
  };
}

export function datasetReport(data: Dataset): Report {
  switch (data.kind) {
    case 'quotes':
      return quotesReport(data.sets);
    case 'pool':
      return poolReport(data.names);
    case 'panel':
      return panelReport(data.panel);
    case 'cohorts':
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
    case 'rates':
      return ratesReport(data.curve);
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
