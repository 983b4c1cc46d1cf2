// In a link, a quote set or a file that is still as its sample made it gives way to a reference to that sample.
import { z } from 'zod';
import { setLabel } from '../market/quotes.ts';
import { unique } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import type { StoredFile, StoredSet, Workspace } from './schema.ts';
import { stamped } from './stamp.ts';

export type Item = StoredSet | StoredFile;

export interface NamedSample {
  /** Links hold it, so it never changes. */
  name: string;
  /** Of what `make` gives with the usual seed. */
  checksum: string;
  /** Whether an item says that it came from here. It may have been changed since. */
  claims(item: Item): boolean;
  make(seed: number): Promise<Item[]>;
}

/** For each item that a sample can make again, its place among the sample's items. */
export type Origins = Map<Item, { sample: NamedSample; place: number }>;

export const USUAL_SEED = 1;

export const itemsOf = ({ quoteSets, files }: Workspace): Item[] => [...quoteSets, ...files];

const labelOf = (item: Item): string => ('data' in item ? item.name : setLabel(item));
const byText = (one: string, other: string): number => Number(one > other) - Number(one < other);
const inOrder = (items: Item[]): Item[] => items.toSorted((one, other) => byText(labelOf(one), labelOf(other)));

/** The same text whatever the order of the keys, which saving changes. */
const textOf = (item: object): string =>
  JSON.stringify(item, (_, value: unknown) => {
    if (value instanceof Float64Array) return value.join();
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([one], [other]) => byText(one, other)));
  });

/** FNV-1a, of 32 bits. */
function hashOf(texts: string[]): string {
  let hash = 0x811c9dc5;
  for (const text of texts)
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

export const checksumOf = (items: Item[]): string => hashOf(inOrder(items).map(textOf));

const hashes = new WeakMap<object, string>();

/** Whatever their order. Stored values never change, so each is hashed once. */
export function checksumOfValues(values: object[]): string {
  for (const value of values) if (!hashes.has(value)) hashes.set(value, hashOf([textOf(value)]));
  return hashOf(values.map((value) => hashes.get(value) ?? '').sort());
}

/** A sample that is whole is known by its checksum. Any other is made again, to see which items are unchanged. */
export async function originsOf(workspace: Workspace, samples: NamedSample[]): Promise<Origins> {
  const origins: Origins = new Map();
  const trace = async (sample: NamedSample) => {
    const claimed = inOrder(itemsOf(workspace).filter(sample.claims));
    if (claimed.length === 0) return;
    if (checksumOf(claimed) === sample.checksum)
      return claimed.forEach((item, place) => origins.set(item, { sample, place }));
    const made = inOrder(await sample.make(USUAL_SEED));
    const asMade = { ...sample, checksum: checksumOf(made) };
    const places = new Map(made.map((item, place) => [textOf(item), place]));
    for (const item of claimed) {
      const place = places.get(textOf(item));
      if (place !== undefined) origins.set(item, { sample: asMade, place });
    }
  };
  await Promise.all(samples.map(trace));
  return origins;
}

/** A reference is a sample's number and a step from its last place. Steps repeat, so thousands compress to a few bytes. */
export function withReferences(workspace: Workspace, origins: Origins) {
  const samples = unique(itemsOf(workspace).flatMap((item) => origins.get(item)?.sample ?? []));
  const places = samples.map(() => 0);
  const refer = (item: Item) => {
    const origin = origins.get(item);
    if (!origin) return item;
    const at = samples.indexOf(origin.sample);
    const step = origin.place - places[at];
    places[at] = origin.place;
    return [at, step];
  };
  return {
    ...stamped(workspace),
    workspace: { ...workspace, quoteSets: workspace.quoteSets.map(refer), files: workspace.files.map(refer) },
    samples: samples.map(({ name, checksum }) => ({ name, seed: USUAL_SEED, checksum })),
  };
}

const reference = z.tuple([z.int(), z.int()]);
const withSamples = z.looseObject({
  samples: z.array(z.object({ name: z.string(), seed: z.int(), checksum: z.string() })).max(100),
  workspace: z.looseObject({ quoteSets: z.array(z.unknown()), files: z.array(z.unknown()) }),
});

/** What a link stores, with its samples made again; and the names of those that did not come out as they were. */
export async function withoutReferences(
  linked: unknown,
  known: NamedSample[],
): Promise<{ stored: unknown; changed: string[] }> {
  const { data } = withSamples.safeParse(linked);
  if (!data) return { stored: linked, changed: [] };
  const { samples, workspace, ...stamp } = data;
  const made = await Promise.all(
    samples.map(async ({ name, seed }) => {
      const sample = known.find((own) => own.name === name);
      demand(sample, `It needs the sample “${name}”, which this release does not have. Upgrade to open it.`);
      return inOrder(await sample.make(seed));
    }),
  );
  const places = samples.map(() => 0);
  // A reference that leads nowhere stays, and is then reported as a damaged part.
  const follow = (item: unknown) => {
    const [at, step] = reference.safeParse(item).data ?? [-1, 0];
    return at in made ? (made[at][(places[at] += step)] ?? item) : item;
  };
  const [quoteSets, files] = [workspace.quoteSets, workspace.files].map((items) => unique(items.map(follow)));
  return {
    stored: { ...stamp, workspace: { ...workspace, quoteSets, files } },
    changed: samples.filter(({ checksum }, at) => checksum !== checksumOf(made[at])).map(({ name }) => name),
  };
}
