import { expect, test } from 'vitest';
import { causesText } from '../../src/analyses/book/dayText.ts';
import { figuresOf } from '../../src/analyses/core/parts.ts';
import { hedgeTable, indexHedgeText, moneyHeadline } from '../../src/analyses/shared/amounts.ts';
import { noProfit } from '../../src/book/ledger.ts';
import { protectionColumn } from '../../src/tables/columns.ts';
import { shownCell } from '../../src/tables/shownCells.ts';

const leg = { index: 'CDX', tenor: '5Y', attach: 0, detach: 1, coupon: 0.01, notional: -72_219_000, currency: 'USD' };

test('a sentence has short amounts on the page, and whole ones in an export', () => {
  const part = moneyHeadline((amountOf) => indexHedgeText([leg], amountOf));
  expect(part.text).toBe('To hedge, sell $72.2m of protection on CDX 5Y.');
  expect(figuresOf(part).rows).toEqual([['To hedge, sell 72,219,000 USD of protection on CDX 5Y.']]);
});

test('protection never shows as a bare sign, and an export keeps its sign', () => {
  const column = protectionColumn('Index equivalent', (amount) => amount, 'USD');
  const texts = [72_218_804, -16_985_008, 0.2].map((amount) => shownCell(column, amount).text);
  expect(texts).toEqual(['bought $72.2m', 'sold $17.0m', '$0']);
  expect(figuresOf(hedgeTable('Hedge', [leg], '')).rows[0].slice(1, 3)).toEqual(['sell protection', -72_219_000]);
});

test('a loss is not explained by two causes that come to a gain', () => {
  const day = { ...noProfit(), currency: 'USD', correlation: 29_500, spread: -18_700 };
  expect(causesText({ ...day, trading: -16_400, profit: -5600 })).toBe(
    'correlation earned $29.5k, spreads cost $18.7k, and trading cost $16.4k',
  );
  expect(causesText({ ...day, trading: -1000, profit: 9800 })).toBe(
    'correlation earned $29.5k, and spreads cost $18.7k',
  );
});
