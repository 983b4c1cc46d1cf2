import { read } from '@e965/xlsx';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exportBytes } from '../../src/tables/export.ts';
import { isoDate } from '../../src/market/dates.ts';
import { fromBp, fromPercent } from '../../src/market/units.ts';
import { readText } from '../helpers.ts';
import { testProperty } from '../tiers.ts';

const AWKWARD = [
  '=1+1',
  '<b>x</b>',
  "'=A1",
  '+SUM(A1)',
  '@home',
  '-x',
  'Smith, Jones & "Co"',
  'Société; Générale',
  '日本',
  '3M',
  'NA',
  'Total',
  'Alder',
  '__proto__',
];
const names = (minLength) => fc.shuffledSubarray(AWKWARD, { minLength, maxLength: 6 });
const bp = fc.integer({ min: 1, max: 900_000 }).map((hundredths) => fromBp(hundredths / 100));
const percent = (min, max) =>
  fc.integer({ min: min * 100, max: max * 100 }).map((hundredths) => fromPercent(hundredths / 100));
const date = fc.integer({ min: 12_000, max: 21_000 }).map(isoDate);
const dates = fc.uniqueArray(date, { minLength: 1, maxLength: 5 }).map((list) => list.sort());
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const each = (list, recordOf) => fc.tuple(...list.map((item, i) => fc.record(recordOf(item, i))));
const just = fc.constant;

const quote = ([attach, detach]) => ({
  attach: just(attach),
  detach: just(detach),
  upfront: fc.oneof(just(0), percent(-30, 90)),
  spread: bp,
  delta: maybe(fc.nat(30)),
});
const withSides = (tranche) => ({
  ...tranche,
  bid: tranche.upfront || tranche.spread,
  offer: tranche.upfront || tranche.spread,
});
const tranches = fc
  .tuple(
    each(
      [
        [0, 0.03],
        [0.03, 0.07],
        [0.15, 1],
      ],
      quote,
    ),
    fc.boolean(),
  )
  .map(([list, isSided]) => (isSided ? list.map(withSides) : list));

const DATASETS = {
  quotes: dates
    .chain((list) =>
      each(list, (day) => ({
        date: just(day),
        index: fc.constantFrom(...AWKWARD),
        tenor: fc.constantFrom('5Y', '18M'),
        indexSpread: maybe(bp),
        tranches,
      })),
    )
    .map((sets) => ({ sets })),
  pool: names(1)
    .chain((list) =>
      each(list, (name) => ({
        name: just(name),
        notional: list.length % 2 ? just(undefined) : fc.integer({ min: 1, max: 1e7 }),
        recovery: maybe(percent(0, 99)),
        sector: maybe(fc.constantFrom(...AWKWARD)),
        defaulted: maybe(just(true)),
        spreads: fc.record({ '6M': bp, '5Y': bp }),
      })),
    )
    .map((list) => ({ names: list })),
  panel: fc
    .tuple(names(1), dates, fc.constantFrom('spreads', 'prices', 'returns', undefined))
    .chain(([list, days, measure]) => {
      const values = fc
        .array(bp, { minLength: days.length, maxLength: days.length })
        .map((drawn) => Float64Array.from(drawn));
      return each(list, (name) => ({ name: just(name), values })).map((series) => ({
        panel: { dates: days, measure, series },
      }));
    }),
  cohorts: names(1)
    .chain((list) =>
      each(list, (group) => ({
        year: just(1999),
        group: just(group),
        obligors: fc.integer({ min: 50, max: 5000 }),
        defaults: fc.nat(50),
      })),
    )
    .map((cohorts) => ({ cohorts })),
  rates: fc
    .oneof(
      each(['1W', '6M', '10Y'], (tenor) => ({
        tenor: just(tenor),
        rate: percent(-1, 9),
        type: fc.constantFrom('zero', 'deposit', 'swap', 'swap-semiannual', 'ois'),
      })).map((quotes) => ({ quotes })),
      dates
        .chain((list) => each(list, (day) => ({ date: just(day), factor: percent(10, 105) })))
        .map((factors) => ({ factors })),
    )
    .map((curve) => ({ curve })),
  matrix: fc.tuple(names(2), percent(-20, 99)).map(([list, rho]) => ({
    matrix: { names: list, rows: list.map((_, i) => list.map((__, j) => (i === j ? 1 : rho))) },
  })),
};

describe.each(['csv', 'xlsx'])('as %s', (format) => {
  for (const [kind, arbitrary] of Object.entries(DATASETS))
    testProperty(`what is written of ${kind} reads back unchanged`, { quick: 15, full: 100 }, (cases) =>
      fc.assert(
        fc.asyncProperty(arbitrary, async (content) => {
          const { data, error, needs } = await readText(await exportBytes({ kind, ...content }, format));
          expect({ error, needs }).toEqual({ needs: [] });
          expect(data).toEqual({ kind, ...content });
        }),
        cases,
      ),
    );
});

test('a name that looks like a formula stays text, and assumptions go with the table', async () => {
  const report = { headers: ['name', 'value'], rows: [['=1+1', -2]], footers: ['Assumptions: none'] };
  expect(new TextDecoder().decode(await exportBytes(report, 'csv'))).toBe(
    "name,value\n'=1+1,-2\n\nAssumptions: none\n",
  );
  const { A2, B2, A4 } = read(await exportBytes(report, 'xlsx')).Sheets.Tranchelab;
  expect([A2.t, A2.v, A2.f, B2.v, A4.v]).toEqual(['s', '=1+1', undefined, -2, 'Assumptions: none']);
});
