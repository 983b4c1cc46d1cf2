import { describe, expect, test } from 'vitest';
import { identify } from '../../src/market/indices/names.ts';
import { maturityOf } from '../../src/market/indices/terms.ts';
import { toBp, toPercent } from '../../src/market/units.ts';
import { withAnswer } from '../../src/reading/answers.ts';
import { readText } from '../helpers.ts';
import { ASKED, EQUITY, MEZZANINE, READ_UNAIDED, REFUSED } from './blotterCases.ts';
import { QUOTES } from './blotterQuotes.ts';
import { PLATFORMS_ASKED, PLATFORMS_READ, PLATFORMS_REFUSED } from './platformCases.ts';

function bookOf({ data, error, needs }) {
  expect([error, ...needs.map(({ message }) => message)]).toEqual([undefined]);
  return data.trades.map((trade) => {
    const { key, series } = identify(trade);
    const { attach, detach, notional, coupon, upfront, spread, date } = trade;
    expect([date, maturityOf(trade), trade.name]).toEqual(['2025-03-24', '2029-12-20', undefined]);
    const level =
      upfront === undefined ? (spread ? `${toBp(spread)}bp` : 'mid') : `${Number(toPercent(upfront).toFixed(5))}%`;
    return `${key} ${series} ${toPercent(attach)}-${toPercent(detach)} ${notional / 1e6}m ${toBp(coupon)} ${level}`;
  });
}

describe('a blotter beside the quotes of its date', () => {
  test.each([...READ_UNAIDED, ...PLATFORMS_READ])(
    'is read unaided: %s',
    async (_, text, book = [EQUITY, MEZZANINE]) => {
      expect(bookOf(await readText(text, { quotes: QUOTES }))).toEqual(book);
    },
  );

  test.each([...ASKED, ...PLATFORMS_ASKED])(
    'is a question, whose answer gives the book: %s',
    async (_, text, question, answer = /./, book = [EQUITY, MEZZANINE]) => {
      const { data, error, needs } = await readText(text, { quotes: QUOTES });
      expect([data, error]).toEqual([undefined, undefined]);
      expect(needs[0].message).toMatch(question);
      const { options } = needs[0].answers.find(({ label }) => answer.test(label));
      expect(bookOf(await readText(text, withAnswer({ quotes: QUOTES }, options)))).toEqual(book);
    },
  );

  test.each([...REFUSED, ...PLATFORMS_REFUSED])(
    'is refused with its cause: %s',
    async (_, text, cause, options = {}) => {
      expect((await readText(text, { quotes: QUOTES, ...options })).error).toMatch(cause);
    },
  );
});

test.each([...READ_UNAIDED, ...PLATFORMS_READ])(
  'with no quotes, it is the same book or a question: %s',
  async (_, text, book = [EQUITY, MEZZANINE]) => {
    const reading = await readText(text);
    expect(reading.error).toBeUndefined();
    if (reading.needs.length === 0) expect(bookOf(reading)).toEqual(book);
    else expect(reading.needs[0].answers.length).toBeGreaterThan(0);
  },
);
