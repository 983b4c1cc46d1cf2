// Holds today's figures to a release's record of them. docs/tests.md says how to correct one on purpose.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

export const RELEASED = 'test/fixtures/release-0.2';
export const UPGRADE_NOTE = 'docs/reference/upgrading.md';

const DIGITS = 9;
const RELATIVE_TOLERANCE = 1e-6;
const ABSOLUTE_TOLERANCE = 1e-9;
/** Against a record's largest figure. A hedged total of 1e-8 beside notionals of 1e7 is rounding, whatever its digits. */
const ROUNDING = 1e-12;
/** A longer list is recorded as its length and this many of its items, evenly spaced. */
const MOST_ITEMS = 16;
/** Stands for a sentence, or a list of them, whose wording is free. */
const WORDS = '<words>';
const WORDED_FIELDS = ['notes', 'assumptions'];

const isObject = (value) => typeof value === 'object' && value !== null;
const isSentence = (value) => typeof value === 'string' && /\S+ \S+ \S+ .*\.$/s.test(value);

/** What is kept of a result: nine digits, a sample of each long list, and no wording. */
export function recordOf(value, field = '') {
  if (typeof value === 'number') return Number.isFinite(value) ? Number(value.toPrecision(DIGITS)) : null;
  if (isSentence(value) || WORDED_FIELDS.includes(field)) return Array.isArray(value) ? [WORDS] : WORDS;
  if (!isObject(value)) return value;
  if (!Array.isArray(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, recordOf(item, key)]));
  if (value.length > 0 && value.every(isSentence)) return [WORDS];
  if (value.length <= MOST_ITEMS) return value.map((item) => recordOf(item));
  const places = Array.from({ length: MOST_ITEMS }, (_, i) => Math.round((i * (value.length - 1)) / (MOST_ITEMS - 1)));
  return { length: value.length, ...Object.fromEntries(places.map((place) => [place, recordOf(value[place])])) };
}

function largestIn(record) {
  if (isObject(record)) return Math.max(0, ...Object.values(record).map(largestIn));
  return typeof record === 'number' ? Math.abs(record) : 0;
}

function isSame(recorded, now, rounding) {
  if (recorded === WORDS) return typeof now === 'string';
  if (isObject(recorded)) return isObject(now);
  if (typeof recorded !== 'number' || typeof now !== 'number') return recorded === now;
  const isRounding = Math.max(Math.abs(recorded), Math.abs(now)) <= rounding;
  return isRounding || Math.abs(now - recorded) <= ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.abs(recorded);
}

/** Each recorded figure by its path, with what stands there now. Fields that were added since are not visited. */
function* pairsOf(recorded, now, path = '') {
  const isWordList = Array.isArray(recorded) && recorded.length === 1 && recorded[0] === WORDS;
  yield { path, recorded, now };
  if (!isObject(recorded) || !isObject(now) || isWordList) return;
  const fields = Object.entries(recorded);
  if (Array.isArray(recorded)) fields.unshift(['length', recorded.length]);
  for (const [key, item] of fields) {
    // A list that has shrunk shows as its length.
    const isPastEnd = Array.isArray(now) && Number(key) >= now.length;
    if (!isPastEnd) yield* pairsOf(item, now[key], path ? `${path}.${key}` : key);
  }
}

/**
 * How a result differs from its record, given the corrections `{ [line of the upgrade note]: { [path]: value } }`.
 * Later lines overrule earlier ones.
 */
export function differences(record, result, corrections = {}) {
  const corrected = Object.assign({}, ...Object.values(corrections));
  const rounding = ROUNDING * largestIn(record);
  return [...pairsOf(record, result)]
    .map((pair) => (pair.path in corrected ? { ...pair, recorded: corrected[pair.path] } : pair))
    .filter(({ recorded, now }) => now === undefined || !isSame(recorded, now, rounding));
}

/** The first cells of the table of corrected results in the newest section of the upgrade note. */
export function correctedResults() {
  const [, newest] = readFileSync(UPGRADE_NOTE, 'utf8').split(/^## /m);
  const table = newest.split(/^### /m).find((part) => part.startsWith('Results that are corrected'));
  return [...table.matchAll(/^\| (.+?) +\|/gm)].slice(2).map(([, result]) => result);
}

const correctionsFile = (name) => `${RELEASED}/corrections/${name}.json`;

function correctionsOf(name) {
  return existsSync(correctionsFile(name)) ? JSON.parse(readFileSync(correctionsFile(name), 'utf8')) : {};
}

/** Pins under one line of the upgrade note all that now differs. A removed field cannot be declared. */
function declare(line, name, record, result) {
  const others = Object.fromEntries(Object.entries(correctionsOf(name)).filter(([other]) => other !== line));
  const changed = differences(record, result, others).filter(({ now }) => now !== undefined);
  const figures = Object.fromEntries(changed.map(({ path, now }) => [path, recordOf(now)]));
  const corrections = changed.length > 0 ? { ...others, [line]: figures } : others;
  const file = correctionsFile(name);
  mkdirSync(dirname(file), { recursive: true });
  if (Object.keys(corrections).length > 0) writeFileSync(file, `${JSON.stringify(corrections, null, 1)}\n`);
  else rmSync(file, { force: true });
}

/** What has moved since the release with no line in the upgrade note, in words. A test expects none. */
export function undeclaredChanges(name, record, result) {
  const lines = correctedResults();
  const unlisted = (line) => `"${line}" is not among the corrected results in ${UPGRADE_NOTE}`;
  const { CORRECTED } = process.env;
  if (CORRECTED && !lines.includes(CORRECTED)) return [unlisted(CORRECTED)];
  if (CORRECTED) declare(CORRECTED, name, record, result);

  const corrections = correctionsOf(name);
  return [
    ...Object.keys(corrections)
      .filter((line) => !lines.includes(line))
      .map(unlisted),
    ...differences(record, result, corrections).map(({ path, recorded, now }) =>
      now === undefined
        ? `${name}: ${path} is gone`
        : `${name}: ${path} was ${JSON.stringify(recorded)}, and is now ${JSON.stringify(now)}`,
    ),
  ];
}

/** A file of one record a line, so that a diff or a search shows one record. */
export const readRecords = (file) =>
  readFileSync(`${RELEASED}/${file}`, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

export const writeRecords = (file, records) =>
  writeFileSync(`${RELEASED}/${file}`, records.map((record) => `${JSON.stringify(record)}\n`).join(''));
