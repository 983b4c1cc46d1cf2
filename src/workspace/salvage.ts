// Keeps what is sound of a stored value.
import { z } from 'zod';
import { demand, InputError } from '../math/errors.ts';

type Path = PropertyKey[];

const partAt = (value: unknown, path: Path): unknown =>
  path.reduce((part, key) => Reflect.get(Object(part), key), value);

function withPart(value: unknown, [key, ...rest]: Path, part: unknown): unknown {
  if (key === undefined) return part;
  const changed = withPart(partAt(value, [key]), rest, part);
  if (Array.isArray(value)) return value.with(Number(key), changed);
  const copy = { ...Object(value), [key]: changed };
  // An entry of a record, such as one analysis's parameters, has no fallback. It goes, and the others stay.
  if (changed === undefined) Reflect.deleteProperty(copy, key);
  return copy;
}

/** A quote set or a file goes whole, since part of one would give other numbers. Anything else loses only its bad field or item. */
function doomedBy(path: Path): Path {
  const lastItem = path.findLastIndex((key) => typeof key === 'number');
  if (path[0] === 'boards' && path[2] === 'items') return path.slice(0, 4);
  return path.slice(
    0,
    path[0] === 'desks' && /^(kept|positions|ticket)$/.test(String(path[2])) ? Math.min(lastItem + 1, 4) : 2,
  );
}

function nameOf(stored: unknown, path: Path): string {
  const { name, index, tenor, date } = Object(partAt(stored, path));
  const label = typeof index === 'string' ? [index, tenor, date].filter(Boolean).join(' ') : name;
  return `${path.join('.')}${typeof label === 'string' ? ` (${label.slice(0, 60)})` : ''}`;
}

const GONE = Symbol('gone');
const MOST_ROUNDS = 5;

const withoutGone = (value: unknown, path: Path): unknown => {
  const list = partAt(value, path);
  return Array.isArray(list)
    ? withPart(
        value,
        path,
        list.filter((item) => item !== GONE),
      )
    : value;
};

/** Bad items of lists are dropped, and other bad parts take their fallback. Each is named in `lost`. */
export function salvaged<Shape>(schema: z.ZodType<Shape>, stored: unknown, fallback: object, lost: string[]): Shape {
  let value = stored;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const parsed = schema.safeParse(value);
    if (parsed.success) return parsed.data;
    const faults = new Map(parsed.error.issues.map((issue) => [doomedBy(issue.path).join('.'), issue]));
    demand(!faults.has(''), 'The workspace is damaged: nothing in it can be read.');
    const paths = [...faults.values()].map(({ path, message }) => {
      // A field whose fallback does not mend its part takes the part with it.
      const doomed = doomedBy(round > 1 ? path.slice(0, 1) : path);
      lost.push(`${nameOf(value, doomed)}: ${message}`);
      return doomed;
    });
    for (const path of paths)
      value = withPart(value, path, typeof path.at(-1) === 'number' ? GONE : partAt(fallback, path));
    for (const path of paths) value = withoutGone(value, path.slice(0, -1));
  }
  throw new InputError(`The workspace is damaged at ${lost.at(-1)}.`);
}
