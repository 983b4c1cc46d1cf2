import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as library from '../../src/index.ts';
import { CALLS } from './calls.ts';
import { FULL, testEach } from '../tiers.ts';

const { InputError, ...functions } = library;

/** Each takes the good value. Those of the wrong type are refused at once, so all of them are tried everywhere. */
const WRONG_TYPES = [
  ...[NaN, -Infinity, 10n, () => 1, new Date(0)].map((value) => () => value),
  (good) => (typeof good === 'string' ? true : String(good)),
  (good) => (Array.isArray(good) ? {} : [good]),
];
const ODD_VALUES = [
  ...[undefined, null, 0, -1, 0.5, 1, 45, 1e-300, 1e300, Infinity, '', [], {}].map((value) => () => value),
  (good) => (typeof good === 'number' ? -good : typeof good === 'string' ? good.toUpperCase() : good),
  (good) => (typeof good === 'number' ? 100 * good : Array.isArray(good) ? good.toReversed() : good),
  (good) => (good?.slice ? good.slice(0, 1) : good),
  (good) => (Array.isArray(good) ? [...good, good[0]] : /^\d{4}-/.test(good) ? '1999-01-04' : good),
];

/** Every place in a value; of a list, the first and last items. */
function placesIn(value, isArguments = false) {
  if (typeof value !== 'object') return [];
  const keys = 'length' in value && !isArguments ? [...new Set([0, value.length - 1])] : Object.keys(value);
  return keys
    .filter((key) => key in value)
    .flatMap((key) => [[key], ...placesIn(value[key]).map((rest) => [key, ...rest])]);
}

function spoiled(args, place, spoil) {
  const copy = structuredClone(args);
  const holder = place.slice(0, -1).reduce((value, key) => value[key], copy);
  holder[place.at(-1)] = spoil(holder[place.at(-1)]);
  return copy;
}

const isInTypedArray = (args, place) => ArrayBuffer.isView(place.slice(0, -1).reduce((value, key) => value[key], args));

const STATISTIC =
  /^\.(paths|quotes|bases)\..*(deviation|skewness|kurtosis|withIndex|correlations)|^\.studies\..*(rmse|Rmse|\.(errors|deltas)\.\w+)$/;

/** Documented: default rates come without counts, and a statistic of too few dates is NaN. */
const isKnownGap = (path) => /^\.groups\.\d+\.(obligors|events)$/.test(path) || STATISTIC.test(path);

const notFinite = (value, path = '') =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, field]) => notFinite(field, `${path}.${key}`))
    : typeof value === 'number' && !Number.isFinite(value) && !isKnownGap(path)
      ? [`${path} is ${value}`]
      : [];

async function outcomeOf(name, args) {
  try {
    return notFinite(await functions[name](...args))[0] ?? 'finite';
  } catch (error) {
    return error instanceof InputError ? 'refused' : String(error);
  }
}

/** SPOILED=all tries every odd value in every place, which takes minutes. */
const SAMPLED = process.env.SPOILED === 'all' ? Infinity : 20;

const calls = Object.entries(CALLS).flatMap(([name, each]) => each.map((args, i) => [name, i + 1, args]));

test('every public function has a call to spoil', () => {
  expect(Object.keys(CALLS).sort()).toEqual(Object.keys(functions).sort());
});

/** Each case is a place and a way to spoil it. Describes those whose outcome is not allowed. */
async function faultsOf(name, args, cases, allowed) {
  const faults = [];
  for (const [place, spoil] of cases) {
    const outcome = await outcomeOf(name, spoiled(args, place, spoil));
    if (allowed.includes(outcome)) continue;
    const value = place.reduce((each, key) => each?.[key], spoiled(args, place, spoil));
    faults.push(`${place.join('.')} = ${String(value).slice(0, 30)}: ${outcome}`);
  }
  return faults;
}

const everyPair = (places, spoils) => places.flatMap((place) => spoils.map((spoil) => [place, spoil]));

testEach(calls, 8)('%s, call %i, gives finite figures, and refuses a wrong type anywhere', async (name, _, args) => {
  expect(notFinite(await functions[name](...args))).toEqual([]);
  const places = placesIn(args, true).filter((place) => !isInTypedArray(args, place));
  expect(await faultsOf(name, args, everyPair(places, WRONG_TYPES), ['refused'])).toEqual([]);
});

test.each(calls)(
  '%s, call %i, gives an InputError or finite figures for odd values',
  { ...FULL, timeout: 600_000 },
  async (name, _, args) => {
    const cases = everyPair(placesIn(args, true), ODD_VALUES);
    const size = Math.min(SAMPLED, cases.length);
    const [chosen] = fc.sample(fc.shuffledSubarray(cases, { minLength: size, maxLength: size }), 1);
    expect(await faultsOf(name, args, chosen, ['refused', 'finite'])).toEqual([]);
  },
);
