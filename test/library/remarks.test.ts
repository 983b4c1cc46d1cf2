import { expect, test } from 'vitest';
import * as library from '../../src/index.ts';
import { expectRemarks } from '../remarks.ts';
import { CALLS, quotes } from './calls.ts';

const { impliedSkew, priceTranches } = library;
const codesOf = ({ remarks }, wanted) => remarks.filter(({ severity }) => severity === wanted).map(({ code }) => code);

test.each(Object.keys(CALLS))('the notes of %s are the texts of its remarks', async (name) => {
  for (const result of [await library[name](...CALLS[name][0])].flat()) expectRemarks(result, name, false);
});

test('an assumption, a doubt and an unsafe figure are told apart', () => {
  const prices = priceTranches({
    quotes,
    rate: 0.03,
    interpolation: 'linear',
    tranches: [{ attach: 0.5, detach: 0.6 }],
  });
  expect(codesOf(prices, 'assumption')).toEqual(['assumed-rate']);
  expect(codesOf(prices, 'doubt')).toEqual(['unknown-field']);
  expect(codesOf(prices, 'unsafe')).toContain('extrapolated-correlation');
});

test.each(['implied', 'joint'])('a price under the %s copula is unsafe where the fit misses a quote', (model) => {
  const [equity, senior] = quotes.tranches;
  const impossible = { ...quotes, tranches: [equity, { ...senior, spread: 0.2 }] };
  const prices = priceTranches({ quotes: impossible, model, indexNames: 10, rates: 0.03, tranches: [senior] });
  expect(codesOf(prices, 'unsafe')).toContain('inexact-fit');
});

test("changing one result's remarks or terms does not change the next", () => {
  const first = impliedSkew(quotes);
  const untouched = structuredClone(first);
  first.remarks[0].text = 'Changed.';
  first.terms.doubts.push('Changed.');
  expect(impliedSkew(quotes)).toEqual(untouched);
});
