// The choice of a panel of CDS spreads, which Premium and Price's DECO what-if share.
import type { Panel } from '../../reading/types.ts';
import { type FileOf, panelsOf } from '../../workspace/selectors.ts';
import { textOption } from '../core/options.ts';
import type { Offer } from '../core/record.ts';
import type { Source } from '../core/source.ts';

/** To share its value, an analysis declares it under the key `panel`. */
export const SPREADS_PANEL = textOption({
  label: 'CDS spreads',
  help: 'the panel of spreads (default: the last one loaded)',
  default: undefined,
  storedIn: 'premium',
  flag: false,
});

export interface NamedPanel {
  name: string;
  panel: Panel;
}

/** Takes one of the listed files through the source, so that a pin names it. */
export function takePanel(source: Pick<Source, 'file'>, { name, data }: FileOf<'panel'>): NamedPanel {
  source.file(name);
  return { name, panel: data.panel };
}

/** The panel of that name, or else the last one loaded. */
export function spreadsPanel(source: Pick<Source, 'files' | 'file'>, name?: string): NamedPanel | undefined {
  const files = panelsOf(source, 'spreads');
  const file = files.find((other) => other.name === name) ?? files.at(-1);
  return file && takePanel(source, file);
}

/** A choice among files, with or without a word for none of them. */
export const fileOffer = (names: string[], inUse: unknown, none?: [value: unknown, label: string]): Offer => ({
  among: [...(none ? [none] : []), ...names.map((name) => [name, name] as const)],
  inUse,
});
