export const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

/**
 * A deep copy, so that a caller who changes a result changes neither a cache nor their own arguments.
 * `structuredClone` would throw on a function in a caller's own field, which a result may repeat.
 */
export function copied<Value>(value: Value, copies = new Map<unknown, unknown>()): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value) as Value;
  // A Buffer's own `slice` shares its bytes.
  if (ArrayBuffer.isView(value) && 'length' in value) return Uint8Array.prototype.slice.call(value) as Value;
  if (!Array.isArray(value) && !isRecord(value)) return value;
  const copy: object = Array.isArray(value) ? [...value] : { ...value };
  copies.set(value, copy);
  for (const [key, field] of Object.entries(copy))
    if (typeof field === 'object') Reflect.set(copy, key, copied(field, copies));
  return copy as Value;
}
