import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  correlationPremium,
  defaultCorrelations,
  fitGarch,
  impliedSkew,
  InputError,
  panelDynamics,
  priceCds,
  priceTranches,
  readFile,
  simulateTranches,
} from '../../src/index.ts';
import * as core from '../../src/valuation/price.ts';
import { ladder, unequalNames } from '../helpers.ts';
import { CALLS, quotes } from './calls.ts';

const cds = { date: '2009-05-21', tenor: '5Y', spread: 0.02, coupon: 0.01, rates: 0.03 };
const deal = {
  date: '2007-03-28',
  tenor: '5Y',
  rates: 0.03,
  correlation: 0.3,
  pool: { count: 20, spread: 0.01 },
  tranches: ladder(3, 7),
};
const [[panel]] = CALLS.panelDynamics;

test.each([
  ['request.coupon is missing.', () => priceCds({ ...cds, coupon: undefined })],
  ['request is missing.', () => priceCds()],
  [
    'request.rates must be a number, or a curve with quotes or factors, not the text "0.04".',
    () => priceCds({ ...cds, rates: '0.04' }),
  ],
  ['request.date must be a date written as YYYY-MM-DD, not a Date.', () => priceCds({ ...cds, date: new Date(0) })],
  [
    'options.weights must be one of "size", "equal", not the text "Size".',
    () => defaultCorrelations(CALLS.defaultCorrelations[0][0], { weights: 'Size' }),
  ],
  [
    'request.pool.names[0].spreads["5Y"] must be a finite number, not NaN.',
    () => priceTranches({ ...deal, pool: { names: [{ name: 'A', spreads: { '5Y': NaN } }] } }),
  ],
  [
    'request.pool.names[0].spreads.five has a key that must be a tenor such as 5Y or 18M, not the text "five".',
    () => priceTranches({ ...deal, pool: { names: [{ name: 'A', spreads: { five: 0.01 } }] } }),
  ],
  [
    'request.coupon is missing. request.cupon is not a field, and is not used. Did you mean coupon?',
    () => priceCds({ ...cds, coupon: undefined, cupon: 0.01 }),
  ],
  ['options must be an object, not 0.04.', () => impliedSkew(quotes, 0.04)],
  ['values[1] must be a number of ordinary size, not the text "2".', () => fitGarch([1, '2'])],
  [
    'panel.series[0] has 140 values for 139 dates.',
    () => panelDynamics({ dates: panel.dates.slice(1), series: [panel.series[0]] }, { kind: 'cds' }),
  ],
])('refuses with: %s', (message, call) => {
  expect(call).toThrow(new InputError(message));
});

test('an asynchronous function rejects, and does not throw', async () => {
  await expect(simulateTranches({})).rejects.toThrow(new InputError('request.tranches is missing.'));
});

test('a value in the wrong unit gets a note, with the result or with the refusal', () => {
  expect(priceCds({ ...cds, spread: 45 }).notes).toEqual([
    'request.spread is 45, which means 450000 bp. Values are decimals: 45 bp is 0.0045, and 45% is 0.45.',
  ]);
  expect(() => priceTranches({ ...deal, correlation: 30 })).toThrow(/request.correlation is 30.* 30% is 0.3\.$/);
  const names = unequalNames(5, () => ({ spreads: { '5Y': 0.45 } }));
  expect(priceTranches({ ...deal, pool: { names } }).notes).toEqual([
    expect.stringMatching(/names\[0\].*for 4 others\.$/),
  ]);
  const series = panel.series.map(({ name, values }) => ({ name, values: values.map((value) => 100 * value) }));
  expect(panelDynamics({ ...panel, series }, { kind: 'cds' }).notes[0]).toMatch(/^panel: most spreads.*decimals/);
});

test('a misspelt field gets a note, and other extra fields pass in silence', () => {
  const { rates, ...rest } = deal;
  expect(priceTranches({ ...rest, rate: rates }).notes[0]).toBe(
    'request.rate is not a field, and is not used. Did you mean rates?',
  );
  const pool = { kind: 'pool', date: '2005-08-30', names: unequalNames(5) };
  const request = { ...deal, tenor: '5y', pool, desk: 'London' };
  expect(priceTranches(request)).toEqual({ ...core.priceTranches(request), notes: [] });
});

test('a field that is null or undefined is not given, and the arguments stay as they were', () => {
  const request = { ...deal, maturity: null, pool: { ...deal.pool, names: undefined } };
  expect(priceTranches(request)).toEqual(priceTranches(deal));
  expect(request).toStrictEqual({ ...deal, maturity: null, pool: { ...deal.pool, names: undefined } });
});

test('a file may be an ArrayBuffer', async () => {
  const name = 'public/samples/itraxx-2006-11-01.csv';
  const bytes = new Uint8Array(readFileSync(name));
  const readings = await readFile({ name, bytes: bytes.buffer });
  expect(readings[0].data.kind).toBe('quotes');
  expect(readings).toEqual(await readFile({ name, bytes }));
});

test('a panel may have been through JSON', () => {
  const series = panel.series.map(({ name, values }) => ({ name, values: values.with(50, NaN) }));
  const plain = JSON.parse(JSON.stringify(series.map(({ name, values }) => ({ name, values: [...values] }))));
  expect(panelDynamics({ ...panel, series: plain }, { kind: 'cds' })).toEqual(
    panelDynamics({ ...panel, series }, { kind: 'cds' }),
  );
});

test('a simulation runs 100,000 paths unless told', async () => {
  const request = { ...deal, structure: { correlation: 0.3 } };
  expect(await simulateTranches(request)).toEqual(await simulateTranches({ ...request, paths: 100_000 }));
});

test('a premium with no day is refused, with a reason', () => {
  const [[spreads, sets, options]] = CALLS.correlationPremium;
  expect(() => correlationPremium(spreads, sets, { ...options, tranches: ladder(1, 2) })).toThrow(
    /^No day has a premium.*None of its tranches counts/,
  );
});
