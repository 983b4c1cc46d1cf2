// Puts a core function behind the schemas of its arguments.
import { z } from 'zod';
import { type Remark, textsOf } from '../market/remarks.ts';
import { InputError } from '../math/errors.ts';
import { isRecord } from './copied.ts';
import { remarkCodeOf } from './fields.ts';
import { faultText, remarksOf } from './messages.ts';
import { released, type Released, type Remarked } from './released.ts';

/** A name and a schema for every argument, the optional ones too. */
type Signature<Args extends unknown[]> = { [At in keyof Args]-?: [name: string, schema: z.ZodType<Args[At]>] };

const MOST_FAULTS = 3;

/** A copy without the fields that are null or undefined: both mean "not given", and the core asks `'names' in pool`. */
function withoutBlanks(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (value instanceof Float64Array) return value.slice();
  if (Array.isArray(value)) return Array.from(value, (item) => withoutBlanks(item, copies));
  if (!isRecord(value) || Object.getPrototypeOf(Object.getPrototypeOf(value) ?? {}) !== null) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = { ...value };
  copies.set(value, copy);
  for (const [key, field] of Object.entries(value))
    if (field === null || field === undefined) Reflect.deleteProperty(copy, key);
    else copy[key] = withoutBlanks(field, copies);
  return copy;
}

function admitted<Args extends unknown[]>(given: Args, signature: Signature<Args>) {
  const parameters = signature as [string, z.ZodType][];
  const args = parameters.map((_, at) => withoutBlanks(given[at] ?? undefined));
  const issues = parameters.flatMap(([name, schema], at) =>
    (schema.safeParse(args[at], { reportInput: true }).error?.issues ?? []).map((issue) => ({
      ...issue,
      path: [name, ...issue.path],
    })),
  );
  const remarks = remarksOf(issues);
  const faults = issues.filter((issue) => !remarkCodeOf(issue));
  if (faults.length > 0)
    throw new InputError([...faults.slice(0, MOST_FAULTS).map(faultText), ...textsOf(remarks)].join(' '));
  return { args: args as Args, remarks };
}

const withRemarks = <Result extends Remarked | Remarked[]>(result: Result, remarks: Remark[]): Result =>
  (Array.isArray(result)
    ? result.map((each) => withRemarks(each, remarks))
    : { ...result, remarks: [...remarks, ...result.remarks] }) as Result;

/** A doubt about a unit or a spelling is often why the core refuses. */
const explained = (error: unknown, remarks: Remark[]): unknown =>
  error instanceof InputError && remarks.length > 0
    ? new InputError([error.message, ...textsOf(remarks)].join(' '))
    : error;

/** Does the work, and puts the remarks in its result or its refusal. */
export function remarking<Result extends Remarked | Remarked[]>(remarks: Remark[], work: () => Result): Result {
  try {
    return withRemarks(work(), remarks);
  } catch (error) {
    throw explained(error, remarks);
  }
}

export const checked =
  <Args extends unknown[], Result extends Remarked | Remarked[]>(
    core: (...args: Args) => Result,
    ...signature: NoInfer<Signature<Args>>
  ) =>
  (...given: Args): Released<Result> => {
    const { args, remarks } = admitted(given, signature);
    return released(remarking(remarks, () => core(...args)));
  };

/** Bad input rejects the promise; it is never thrown. */
export const checkedAsync =
  <Args extends unknown[], Result extends Remarked | Remarked[]>(
    core: (...args: Args) => Promise<Result>,
    ...signature: NoInfer<Signature<Args>>
  ) =>
  async (...given: Args): Promise<Released<Result>> => {
    const { args, remarks } = admitted(given, signature);
    try {
      return released(withRemarks(await core(...args), remarks));
    } catch (error) {
      throw explained(error, remarks);
    }
  };
