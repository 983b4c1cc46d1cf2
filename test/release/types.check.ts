import { expect, test } from 'vitest';
import { publicTypes } from './publicTypes.ts';

test('every type that a public signature uses is exported', { timeout: 300_000 }, () => {
  const types = publicTypes('src/index.ts');
  expect(types.map(({ name }) => name)).toEqual(expect.arrayContaining(['PriceRequest', 'CashFlow', 'Mapping']));
  expect(types.filter(({ isExported }) => !isExported)).toEqual([]);
});
