// Headers of several rows, or of the form "name field", become one label a column and the keys that they spell.
import { normalTenor } from '../../market/tenor.ts';
import { groupBy, tabulate, unique } from '../../math/arrays.ts';
import { looksLikeDate } from '../cells/dates.ts';
import { fieldOf, isOpaque, keyAndField } from '../cells/fields.ts';
import { currencyWithin, type Role, roleOf, tenorOfHeader, unitOfLabel } from '../cells/headers.ts';
import { parseStrike, parseTrancheLabel } from '../cells/tranches.ts';
import { isKnownLabel, isUnitLine, lineOf } from './lines.ts';

/** The columns of one key, such as one name's, by field. */
export interface Stack {
  key: string[];
  columns: (number | undefined)[];
}

export interface Labels {
  /** One a column. With `stacks`, only those of `idColumns` apply. */
  headers: string[];
  units: string[];
  /** Labels that head no column in the end, but may say what the numbers are. */
  clues: string[];
  /** Where keys stand over fields: the table in long form has the id columns, then the keys, then the fields. */
  long?: { idColumns: number[]; keyHeaders: string[]; fields: string[]; stacks: Stack[] };
}

const KEY_ROLES: (Role | undefined)[] = [
  'date',
  'year',
  'tenor',
  'maturity',
  'name',
  'tranche',
  'attach',
  'detach',
  'index',
  'series',
  'group',
];

const isTranche = (label: string): boolean => parseTrancheLabel(label) !== undefined;
const isStrike = (label: string): boolean => label.endsWith('%') && parseStrike(label) !== undefined;
const isFieldLabel = (label: string): boolean =>
  isTranche(label) || isStrike(label) || Boolean(fieldOf(label) ?? roleOf(label) ?? isCountLabel(label));
const isCountLabel = (label: string) => /obligor|issuer|default/i.test(label) || undefined;
const mostly = (labels: string[], test: (label: string) => unknown): boolean =>
  unique(labels).filter(test).length > unique(labels).length / 2;

function classOf(label: string): string {
  if (isTranche(label)) return 'tranche';
  if (tenorOfHeader(label) ?? normalTenor(label)) return 'tenor';
  if (looksLikeDate(label)) return 'date';
  if (currencyWithin(label) === label) return 'currency';
  return fieldOf(label) ? 'field' : roleOf(label) ? `role ${label}` : 'name';
}

/** A label stands for the blank cells around it, as far as the labels below keep from repeating. */
function spread(level: string[], below: string[], columns: number[]): string[] {
  const counts = groupBy(columns, (column) => below[column]);
  const spreadOut = [...level];
  let span: number[] = [];
  const close = () => {
    const label = span.map((column) => level[column]).find(Boolean) ?? '';
    for (const column of span) spreadOut[column] = label;
    span = [];
  };
  for (const column of columns) {
    const repeats = (counts.get(below[column])?.length ?? 0) > 1;
    const isLabelled = span.some((other) => level[other]);
    const continues = level[column]
      ? !isLabelled && repeats && span.every((other) => (counts.get(below[other])?.length ?? 0) > 1)
      : repeats || classOf(below[column]) === classOf(below[span[0]] ?? '');
    if (!continues || span.some((other) => below[other] === below[column])) close();
    span.push(column);
  }
  close();
  return spreadOut;
}

/** Company names before tickers, and tickers before a vendor's codes. */
export const nameLikeness = (labels: string[]): number =>
  mostly(labels, isOpaque) ? 0 : mostly(labels, (label) => /\p{Ll}/u.test(label)) ? 2 : 1;

/** What the labels over one column say together, top first. */
function labelOf(parts: string[]): string | undefined {
  const joined = unique(parts.filter(Boolean)).join(' ');
  if (parts.some(isTranche) || /^(index|idx|ref)\b/i.test(joined)) return joined;
  const bottom = parts.findLast(Boolean) ?? '';
  const meaning = (label: string) => roleOf(label) ?? tenorOfHeader(label);
  // Any header with "rate" in it has that role, so it proves nothing about a join.
  if (meaning(joined) && (meaning(joined) !== 'rate' || !meaning(bottom) || meaning(bottom) === 'rate')) return joined;
  return tenorOfHeader(bottom) ? bottom : parts.findLast(isKnownLabel);
}

/** "5Y 3%" or "0-3% 5Y", for several tenors, as tenors over strikes. */
function tenorsOverStrikes(headers: string[], columns: number[]): string[][] | undefined {
  const tenorIn = (header: string) => /(?<![\d.-])\d\d?Y(?![a-z])/i.exec(header)?.[0] ?? '';
  const restOf = (header: string) => header.replace(tenorIn(header), '').replace(/^[\s_]+|[\s_]+$/g, '');
  const isPair = (header: string) => tenorIn(header) !== '' && (isStrike(restOf(header)) || isTranche(restOf(header)));
  const own = columns.map((column) => headers[column]);
  if (!own.every(isPair) || unique(own.map(tenorIn)).length < 2) return undefined;
  return [
    headers.map((header) => (isPair(header) ? tenorIn(header) : '')),
    headers.map((header) => (isPair(header) ? restOf(header) : header)),
  ];
}

function splitLevel(headers: string[], columns: number[]): string[][] | undefined {
  if (headers.some(isTranche) || columns.length < 2) return undefined;
  // A wide panel of plain names is known from its first columns.
  if (!columns.slice(0, 8).some((column) => keyAndField(headers[column]))) return undefined;
  const pairs = headers.map((header, column) => (columns.includes(column) ? keyAndField(header) : undefined));
  const split = pairs.filter((pair) => pair !== undefined);
  const fields = unique(split.map(([, field]) => fieldOf(field)));
  const isPriced = fields.some((field) => ['close', 'adjusted', 'mid', 'bid'].includes(field ?? ''));
  const isMost = split.length > 0.6 * columns.length || split.every(([key]) => classOf(key) === 'tenor');
  return fields.length > 1 && isPriced && isMost
    ? [pairs.map((pair) => pair?.[0] ?? ''), pairs.map((pair, column) => pair?.[1] ?? headers[column])]
    : undefined;
}

function longForm(keyLevels: string[][], fieldOfColumn: string[], spanned: number[], width: number): Labels['long'] {
  const fields = unique(spanned.map((column) => fieldOfColumn[column]));
  const byKey = [...groupBy(spanned, (column) => keyLevels.map((level) => level[column]).join('\t')).values()];
  if (byKey.some((columns) => unique(columns.map((column) => fieldOfColumn[column])).length < columns.length))
    return undefined;
  const isSpanned = new Set(spanned);
  const keyHeaderOf = (labels: string[]) =>
    ['tenor', 'date', 'currency'].find((kind) => mostly(labels, (label) => classOf(label) === kind)) ??
    (fields.some(isTranche) || mostly(labels, (label) => /cdx|itraxx/i.test(label) && !fields.some(fieldOf))
      ? 'index'
      : 'name');
  return {
    idColumns: tabulate(width, (column) => column).filter((column) => !isSpanned.has(column)),
    keyHeaders: keyLevels.map((level) => keyHeaderOf(spanned.map((column) => level[column]))),
    fields,
    stacks: byKey.map((columns) => ({
      key: keyLevels.map((level) => level[columns[0]]),
      columns: fields.map((field) => columns.find((column) => fieldOfColumn[column] === field)),
    })),
  };
}

export function labelsOf(lines: string[][], valueColumns: number[], width: number): Labels {
  const padded = lines.map((line) => tabulate(width, (column) => line[column] ?? ''));
  const isUnits = (line: string[], i: number) =>
    padded.length > 1 && isUnitLine(line) && (i > 0 || !line.some((cell) => classOf(cell) === 'currency' && cell));
  const units = tabulate(width, (column) =>
    lineOf(padded.filter(isUnits).map((line) => (/[\p{L}%]/u.test(line[column]) ? line[column] : ''))),
  );
  const labelled = padded.filter((line, i) => !isUnits(line, i));
  const ownLabel = (column: number) => {
    const parts = labelled.map((line) => line[column]);
    const bottom = parts.findLast(Boolean) ?? '';
    return KEY_ROLES.includes(roleOf(bottom)) && !labelOf(parts)?.includes(' ') ? bottom : (labelOf(parts) ?? bottom);
  };
  const first = valueColumns.at(0) ?? width;
  const isValueColumn = new Set(valueColumns);
  // An empty series still stands under its labels.
  const under = tabulate(width, (column) => column).filter(
    (column) =>
      (isValueColumn.has(column) || column > first) &&
      !labelled.some((line) => line === labelled.at(-1) && KEY_ROLES.includes(roleOf(line[column]))),
  );
  const own = labelled.filter((line) => under.some((column) => line[column]));
  const levels = own.length === 1 ? (tenorsOverStrikes(own[0], under) ?? splitLevel(own[0], under) ?? own) : own;
  if (levels.length < 2)
    return {
      headers: tabulate(width, (column) => (labelled.length === 1 ? labelled[0][column] : ownLabel(column))),
      units,
      clues: [],
    };

  const bottom = levels[levels.length - 1];
  const columns = under.filter((column) => bottom[column] && (column > 0 || !KEY_ROLES.includes(roleOf(ownLabel(0)))));
  const full = levels.reduceRight<string[][]>(
    (lower, level) => [
      lower.length === 0
        ? level
        : spread(
            level,
            tabulate(width, (column) => lineOf(lower.map((line) => line[column]))),
            columns,
          ),
      ...lower,
    ],
    [],
  );
  const spanned = columns.filter((column) => full.slice(0, -1).some((level) => level[column]));
  const labelsIn = (level: string[]) => spanned.map((column) => level[column]);
  const varies = (level: string[]) => unique(labelsIn(level)).length > 1;
  const isFields = (level: string[]) => mostly(labelsIn(level), isFieldLabel);
  const hasRepeats = unique(labelsIn(bottom)).length < spanned.length;
  const isKeyed =
    hasRepeats ||
    (labelsIn(bottom).every(fieldOf) && full.some((level) => varies(level) && !labelsIn(level).some(isKnownLabel)));
  const fieldLevels = full.some(isFields) ? full.filter(isFields) : [full[full.length - 1]];

  // Of two levels that say the same thing, such as a ticker and a company's name, the better name stays.
  const tellsApart = (level: string[], other: string[]) =>
    unique(spanned.map((column) => `${level[column]}\t${other[column]}`)).length === unique(labelsIn(level)).length;
  const keyLevels = full
    .filter((level) => !(isKeyed ? fieldLevels.includes(level) : isFields(level)) && varies(level))
    .toReversed()
    .sort((a, b) => nameLikeness(labelsIn(b)) - nameLikeness(labelsIn(a)))
    .filter((level, i, all) => !all.slice(0, i).some((better) => tellsApart(better, level)));
  const isSpanned = new Set(spanned);
  const withIds = (labelAt: (column: number) => string) =>
    tabulate(width, (column) => (isSpanned.has(column) ? labelAt(column) : ownLabel(column)));
  const cluesBeside = (used: string[][]) =>
    unique(
      full
        .filter((level) => !used.includes(level))
        .flatMap(labelsIn)
        .filter(Boolean),
    );
  const withUnits = units.map((unit, column) =>
    lineOf([
      unit,
      ...full
        .slice(0, -1)
        .map((level) =>
          unitOfLabel(level[column]) && !isTranche(level[column]) && !isStrike(level[column]) ? level[column] : '',
        ),
    ]),
  );

  const fieldAt = withIds(
    (column) => labelOf(fieldLevels.map((level) => level[column])) ?? lineOf(fieldLevels.map((level) => level[column])),
  );
  if (isKeyed && keyLevels.length === 1 && !varies(fieldAt) && !labelsIn(fieldAt).some(isTranche))
    return {
      headers: withIds((column) => keyLevels[0][column]),
      units: units.map((unit, column) => lineOf([unit, unitOfLabel(fieldAt[column]) ? fieldAt[column] : ''])),
      clues: cluesBeside(keyLevels),
    };
  // One ticker over or under every field, as yfinance writes it, is the name of them all.
  if (
    keyLevels.length === 0 &&
    fieldLevels.length === 1 &&
    varies(fieldLevels[0]) &&
    labelsIn(fieldAt).every(fieldOf) &&
    hasRepeats
  )
    return { headers: fieldAt, units: withUnits, clues: cluesBeside(fieldLevels) };
  const long = isKeyed && keyLevels.length > 0 ? longForm(keyLevels, fieldAt, spanned, width) : undefined;
  if (long) return { headers: fieldAt, units: withUnits, clues: cluesBeside([...keyLevels, ...fieldLevels]), long };

  const names = keyLevels.find((level) => unique(labelsIn(level)).length === spanned.length && !hasRepeats);
  // Where the rows are the names, words under differing fields only qualify them, as a vendor does a spread.
  const areRowsNames = roleOf(ownLabel(0)) === 'name' && full.some((level) => isFields(level) && varies(level));
  const headers = withIds((column) => {
    const parts = full.map((level) => level[column]);
    if (hasRepeats) return lineOf(unique(parts));
    // A field over names, as "Close" over tickers, says what they hold and is no part of their names.
    const isOverName = !isKnownLabel(bottom[column]) && names !== undefined && spanned.length > 1 && !areRowsNames;
    return isOverName ? names[column] : (labelOf(parts) ?? bottom[column]);
  });
  return {
    headers,
    units: withUnits,
    clues: cluesBeside([bottom, names ?? []]).filter((clue) => !headers.some((header) => header.includes(clue))),
  };
}
