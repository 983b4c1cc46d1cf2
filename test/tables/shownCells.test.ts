import { expect, test } from 'vitest';
import { figures, figuresOf } from '../../src/analyses/core/parts.ts';
import { moneyText, signedMoneyText, withTrueMinus } from '../../src/market/money.ts';
import { moneyColumn, percentColumn, reportOf, sideColumn, signedMoneyColumn } from '../../src/tables/columns.ts';
import { shownCell, shownFigure } from '../../src/tables/shownCells.ts';

test.each([
  [452_318, 'EUR', '€452k'],
  [-2_412_000, 'USD', '−$2.41m'],
  [14_500_000, undefined, '14.5m'],
  [999_600, 'GBP', '£1.00m'],
  [999.6, 'EUR', '€1.00k'],
  [1e9, 'CHF', 'CHF 1.00bn'],
  [87.4, 'EUR', '€87'],
  [-0.2, 'EUR', '€0'],
  [NaN, 'EUR', ''],
])('%d %s is written %s', (amount, currency, text) => expect(moneyText(amount, currency)).toBe(text));

test('a gain is signed, and nothing is not', () => {
  expect([187_000, -9400, 0.3].map((amount) => signedMoneyText(amount, 'EUR'))).toEqual(['+€187k', '−€9.40k', '€0']);
});

test("an amount takes its row's currency, and keeps the whole figure", () => {
  const columns = [
    signedMoneyColumn('Profit', () => -452_318),
    { header: 'In', holds: 'currency', value: () => 'USD' },
  ];
  expect(shownCell(columns[0], {}, columns)).toEqual({ text: '−$452k', whole: '−$452,318', tone: 'loss' });
});

test('figures are short on a tile and whole in an export', () => {
  const columns = [
    moneyColumn('Value', () => 452_318, 'EUR'),
    percentColumn('Chance', () => 0.71, 0),
    sideColumn(() => -1),
  ];
  expect(columns.map((column) => shownFigure(column, {}, columns).text)).toEqual(['€452k', '71%', 'Sell']);
  expect(figuresOf(figures('The book', columns, {}))).toEqual({
    headers: ['Value (EUR)', 'Chance (%)', 'Protection'],
    rows: [[452_318, 71, 'sell protection']],
    digits: [0, 0, undefined],
  });
});

test('every negative figure on screen has a true minus, and an export has a number', () => {
  const column = percentColumn('Upfront', () => -0.0186);
  expect(shownCell(column, {}).text).toBe('−1.86');
  expect(reportOf([column], [{}]).rows).toEqual([[-1.86]]);
  expect(withTrueMinus('-1.2 to -3 (-4) on 2024-12-03, 3-7% - T-1')).toBe('−1.2 to −3 (−4) on 2024-12-03, 3-7% - T-1');
});
