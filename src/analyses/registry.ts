/// <reference types="vite/client" />
// Every folder here that has an `analysis.ts` is an analysis. All but the few words of `screen.ts` load on demand.
import { demand } from '../math/errors.ts';
import type { Analysis } from './core/record.ts';
import type { ReleasedPins } from './core/screenPins.ts';

/** Gives an analysis a place in the navigation, and a screen made from its record. */
export interface PlainScreen {
  group: string;
  title: string;
  purpose: string;
}

/** Several, where a title or a label meant different things on different routes. */
type Released = ReleasedPins | ReleasedPins[];

type Loaders<Value> = Record<string, () => Promise<Value>>;

const analyses = new Map<string, () => Promise<Analysis>>();
const screens = new Map<string, PlainScreen>();
const released = new Map<string, () => Promise<Released>>();

function addByFolder<Value>(to: Map<string, Value>, files: Record<string, Value> = {}): void {
  for (const [path, value] of Object.entries(files)) to.set(path.split('/').at(-2) ?? path, value);
}

/** Takes files by their paths, as `import.meta.glob` gives them. */
export function register(files: {
  analyses: Loaders<Analysis>;
  screens?: Record<string, PlainScreen>;
  released?: Loaders<Released>;
}): void {
  addByFolder(analyses, files.analyses);
  addByFolder(screens, files.screens);
  addByFolder(released, files.released);
}

register({
  analyses: import.meta.glob<Analysis>('./*/analysis.ts', { import: 'default' }),
  screens: import.meta.glob<PlainScreen>('./*/screen.ts', { import: 'default', eager: true }),
  released: import.meta.glob<Released>('./*/released.ts', { import: 'default' }),
});

export const analysisIds = (): string[] => [...analyses.keys()];

export const plainScreens = (): [id: string, screen: PlainScreen][] => [...screens];

export async function loadAnalysis(id: string): Promise<Analysis> {
  const load = analyses.get(id);
  demand(load, `This release has no analysis called “${id}”. The pin is kept.`);
  return load();
}

export async function releasedTables() {
  const tables = [...released].map(async ([id, load]) => [await load()].flat().map((table) => ({ id, table })));
  return (await Promise.all(tables)).flat();
}
