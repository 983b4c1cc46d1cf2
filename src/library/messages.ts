// What a schema found, in sentences that name the field and the cause.
import type { z } from 'zod';
import { doubt, type Remark } from '../market/remarks.ts';
import { counted } from '../market/units.ts';
import { groupBy } from '../math/arrays.ts';
import { isRecord } from './copied.ts';
import { remarkCodeOf } from './fields.ts';

type Issue = z.core.$ZodIssue;

const LONGEST_QUOTE = 40;
const TYPES: Record<string, string> = {
  number: 'a finite number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

const stepOf = (key: PropertyKey): string =>
  typeof key === 'number' ? `[${key}]` : /^[a-z]\w*$/i.test(String(key)) ? `.${String(key)}` : `["${String(key)}"]`;

const placeOf = ({ path: [argument, ...rest] }: Issue): string => String(argument) + rest.map(stepOf).join('');

function shown(value: unknown): string {
  if (typeof value === 'string')
    return `the text "${value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value}"`;
  if (Array.isArray(value)) return 'a list';
  if (value instanceof Date) return 'a Date';
  if (value instanceof Promise) return 'a promise';
  if (typeof value === 'function' || typeof value === 'bigint') return `a ${typeof value}`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

function causeOf(issue: Issue): string {
  if (issue.input === undefined) return 'is missing';
  const given = `, not ${shown(issue.input)}`;
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPES[issue.expected] ?? issue.expected}${given}`;
    case 'invalid_value':
      return `must be one of ${issue.values.map((value) => `"${String(value)}"`).join(', ')}${given}`;
    case 'too_small':
      return issue.origin === 'array'
        ? `needs at least ${counted(Number(issue.minimum), 'item')}`
        : `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}${given}`;
    case 'too_big':
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}${given}`;
    case 'invalid_key':
      return `has a key that ${causeOf(issue.issues[0])}`;
    case 'unrecognized_keys':
      return `cannot have ${issue.keys.join(' or ')}`;
    default:
      return issue.message + (isRecord(issue.input) ? '' : given);
  }
}

export const faultText = (issue: Issue): string => `${placeOf(issue)} ${causeOf(issue)}.`;

/** One for a field, however many items of a list share the slip. */
export function remarksOf(issues: Issue[]): Remark[] {
  const harmless = issues.filter(remarkCodeOf);
  return [...groupBy(harmless, (issue) => placeOf(issue).replace(/\[.*?\]/g, '')).values()].map(([first, ...rest]) =>
    doubt(
      remarkCodeOf(first) ?? '',
      `${placeOf(first)} ${first.message}${rest.length > 0 ? ` The same goes for ${counted(rest.length, 'other')}.` : ''}`,
    ),
  );
}
