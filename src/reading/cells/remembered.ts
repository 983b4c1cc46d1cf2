// Each candidate layout asks about the same cells again, so what a text means is worked out once a file.
const MOST_TEXTS = 20_000;

const stores: Map<string, unknown>[] = [];

export function remembered<Meaning>(meaningOf: (text: string) => Meaning): (text: string) => Meaning {
  const known = new Map<string, Meaning>();
  stores.push(known);
  return (text) => {
    if (known.has(text)) return known.get(text) as Meaning;
    if (known.size >= MOST_TEXTS) known.clear();
    const meaning = meaningOf(text);
    known.set(text, meaning);
    return meaning;
  };
}

/** A cell is a slice of its file's text, and would keep the whole of that in memory. */
export function forgetTexts(): void {
  for (const known of stores) known.clear();
}
