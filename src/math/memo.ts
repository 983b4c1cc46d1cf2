/** Keeps the latest results of pure work by a key, so that asking again costs nothing. The least recently used goes first. */
export class Memo<Value> {
  private readonly known = new Map<string, Value>();
  private readonly most: number;

  constructor(most: number) {
    this.most = most;
  }

  peek(key: string): Value | undefined {
    return this.known.get(key);
  }

  put(key: string, value: Value): Value {
    this.known.delete(key);
    this.known.set(key, value);
    if (this.known.size > this.most) {
      const [oldest] = this.known.keys();
      this.known.delete(oldest);
    }
    return value;
  }

  get(key: string, work: () => Value): Value {
    const kept = this.known.get(key);
    // Without a limit, the order of use does not matter.
    return kept !== undefined && this.most === Infinity ? kept : this.put(key, kept ?? work());
  }

  clear(): void {
    this.known.clear();
  }
}

interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The work, done once for each key. With a `WeakMap` as its store, a result goes when its key does. */
export const memoised =
  <Key, Value>(work: (key: Key) => Value, known: Store<Key, NoInfer<Value>> = new Map()) =>
  (key: Key): Value => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key) as Value;
  };

/** The work, done when it is first needed. */
export function once<Value>(work: () => Value): () => Value {
  let done: { value: Value } | undefined;
  return () => (done ??= { value: work() }).value;
}
