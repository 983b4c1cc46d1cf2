import { expect, test } from 'vitest';
import * as library from '../../src/index.ts';
import { CALLS, quotes } from './calls.ts';

/** Every object in a value, by the place where it is first met. A typed array counts as its buffer. */
function objectsIn(value, place = '', found = new Map()) {
  if (typeof value !== 'object' || value === null || found.has(value)) return found;
  if (ArrayBuffer.isView(value)) return found.set(value.buffer, place);
  found.set(value, place);
  for (const [key, field] of Object.entries(value)) objectsIn(field, `${place}.${key}`, found);
  return found;
}

const calls = Object.entries(CALLS).flatMap(([name, each]) => each.map((args, i) => [name, i + 1, args]));

test.each(calls)('%s, call %i, shares nothing with its arguments or its next result', async (name, _, args) => {
  const given = structuredClone(args);
  const result = await library[name](...given);
  const others = objectsIn([given, await library[name](...given)]);
  expect([...objectsIn(result)].flatMap(([object, place]) => (others.has(object) ? place : []))).toEqual([]);
  expect(given).toEqual(args);
});

test("changing one result's terms leaves the next as it was", () => {
  const set = { ...quotes, index: 'iTraxx Europe' };
  const first = library.impliedSkew(set, { rates: 0.03 });
  const before = structuredClone(first);
  first.terms.recovery = 0.1;
  first.tranches[0].base = 0;
  expect(library.impliedSkew(set, { rates: 0.03 })).toEqual(before);
});

test("a caller's own fields may hold functions and cycles", () => {
  const tranche = { attach: 0, detach: 0.1, describe: () => 'mine' };
  tranche.self = tranche;
  const request = { date: '2007-03-28', tenor: '1Y', rates: 0.03, pool: { count: 5, spread: 0.01 }, correlation: 0.3 };
  expect(library.priceTranches({ ...request, tranches: [tranche] }).tranches[0].parSpread).toBeGreaterThan(0);
});
