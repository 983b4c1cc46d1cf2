// Data as named facts, so that order does not matter and a difference has a place.
import { editionsOf } from '../../src/market/days/editions.ts';
import { identify } from '../../src/market/indices/names.ts';
import { maturityOf } from '../../src/market/indices/terms.ts';
import type { Dataset } from '../../src/reading/types.ts';

type Facts = Map<string, unknown>;

function factsOf(data: Dataset): Facts {
  const facts: Facts = new Map();
  const add = (place: string, fields: object) => {
    for (const [field, value] of Object.entries(fields)) {
      const key = `${place} ${field}`;
      if (value !== undefined && !Number.isNaN(value)) facts.set(facts.has(key) ? `${key} again` : key, value);
    }
  };
  switch (data.kind) {
    case 'quotes':
      for (const { date, tenor, index, indexSpread, indexUpfront, tranches } of data.sets) {
        // Dots, spaces and the region are a matter of spelling.
        const family = index?.toUpperCase().replace(/\bNA\b|\W/g, '');
        add(`${date} ${tenor}`, { family, indexSpread, indexUpfront });
        for (const { attach, detach, upfront, spread, bid, offer, baseCorrelation } of tranches)
          add(`${date} ${tenor} ${attach.toFixed(4)}`, { detach, upfront, spread, bid, offer, baseCorrelation });
      }
      break;
    case 'pool':
      for (const { name, spreads, upfronts, recovery, sector, notional, defaulted } of editionsOf(data).flatMap(
        ({ names }) => names,
      )) {
        add(name, { ...spreads, upfronts, recovery, sector, notional, defaulted: defaulted || undefined });
      }
      break;
    case 'panel': {
      const { dates, series, measure } = data.panel;
      add('panel', { measure, names: series.length });
      for (const { name, values } of series)
        values.forEach((value, day) => add(series.length > 1 ? name : 'series', { [dates[day]]: value }));
      break;
    }
    case 'cohorts':
      for (const { year, group, ...figures } of data.cohorts) add(`${year} ${group}`, figures);
      break;
    case 'rates':
      for (const { curve } of editionsOf(data)) {
        if ('quotes' in curve) for (const { tenor, rate, type } of curve.quotes) add(tenor, { rate, type });
        else for (const { date, factor } of curve.factors) add(date, { factor });
      }
      break;
    case 'matrix': {
      const { names, rows } = data.matrix;
      names.forEach((name, row) => names.forEach((other, column) => add(name, { [other]: rows[row][column] })));
      break;
    }
    case 'membership':
      for (const { name, members, attach, detach } of data.children)
        add(name, { members: members.toSorted().join('; '), attach, detach });
      break;
    case 'trades':
      data.trades.forEach((trade, row) => {
        const { key, series } = identify(trade);
        const { date, attach, detach, notional, spread, name, unwind } = trade;
        // Cash is written to the cent, and a spread's coupon is the standard one unless stated.
        const upfront = trade.upfront === undefined ? undefined : Number(trade.upfront.toFixed(7));
        const coupon = upfront === undefined ? undefined : trade.coupon;
        const maturity = maturityOf({ tenor: '5Y', ...trade });
        add(`trade ${row + 1}`, {
          key,
          series,
          date,
          maturity,
          attach,
          detach,
          notional,
          coupon,
          upfront,
          spread,
          name,
          unwind,
        });
      });
      break;
    case 'defaults':
      for (const { name, date, recovery, weight, ...index } of data.defaults) {
        const { key, series } = identify(index);
        add(name, { key, series, date, recovery, weight });
      }
      break;
    case 'marks':
      for (const { id, date, upfront, spread } of data.marks) add(`${id} ${date}`, { upfront, spread });
      break;
    case 'firms':
      for (const { name, group, rating, defaultDate } of data.firms) add(name, { group, rating, defaultDate });
  }
  return facts;
}

/** A panel that is read without a measure holds its values as they were written. */
function asWritten(planted: Dataset, found: Dataset): Dataset {
  if (planted.kind !== 'panel' || found.kind !== 'panel' || found.panel.measure) return planted;
  const { dates, series, measure } = planted.panel;
  const unit = measure === 'spreads' ? 1e4 : 1;
  return {
    kind: 'panel',
    panel: { dates, series: series.map(({ name, values }) => ({ name, values: values.map((value) => value * unit) })) },
  };
}

const isEqual = (a: unknown, b: unknown): boolean =>
  typeof a === 'number' && typeof b === 'number' ? Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a)) : a === b;

/** The first difference between two datasets of one kind, if any. */
export function differenceOf(planted: Dataset, found: Dataset): string | undefined {
  const wanted = factsOf(asWritten(planted, found));
  const read = factsOf(found);
  const place = [...wanted.keys(), ...read.keys()].find((key) => !isEqual(wanted.get(key), read.get(key)));
  return (
    place &&
    `${planted.kind}, ${place}: wrote ${JSON.stringify(wanted.get(place))}, read ${JSON.stringify(read.get(place))}`
  );
}
