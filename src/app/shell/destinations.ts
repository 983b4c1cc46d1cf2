// All that the command palette can reach.
import { setLabel } from '../../market/quotes.ts';
import { groupBy } from '../../math/arrays.ts';
import type { StoredSet, Workspace } from '../../workspace/schema.ts';
import { selectedSet } from '../../workspace/selectors.ts';
import { MEANINGS } from '../glossary/meanings.ts';
import { slugOf } from '../glossary/terms.ts';
import type { Screen } from '../screens/screens.ts';
import { goTo } from '../store/route.ts';
import { show } from '../store/workspace.ts';
import { tracksIn } from './QuoteSetPicker.tsx';

export interface Destination {
  group: string;
  title: string;
  detail?: string;
  go(): void;
}

const MOST_IN_A_GROUP = 8;
const LONG_DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'full', timeZone: 'UTC' });

export const screenDestination = ({ title, purpose, route }: Screen): Destination => ({
  group: 'Screens',
  title,
  detail: purpose,
  go: () => goTo(route),
});

export async function tabsOf(screen: Screen): Promise<Destination[]> {
  const { TABS = [] } = await screen.load();
  return TABS.flatMap((tab) => [tab, ...(tab.folded ?? [])]).map(({ path, title }) => ({
    group: 'Tabs',
    title: `${screen.title}: ${title}`,
    go: () => goTo(`${screen.route}/${path}`),
  }));
}

export const TERMS: Destination[] = Object.entries(MEANINGS).map(([name, meaning]) => ({
  group: 'Terms',
  title: name,
  detail: meaning,
  go: () => goTo(`learn/glossary/${slugOf(name)}`),
}));

/** Each index and tenor, on this date where it has one; and each date of the index in the top bar, newest first. */
export function marketsIn(workspace: Workspace): Destination[] {
  const current = selectedSet(workspace);
  const tracks = tracksIn(workspace.quoteSets, workspace.indices);
  const to = (set: StoredSet, group: string, title: string, detail: string): Destination => ({
    ...{ group, title, detail },
    go: () => show({ selected: setLabel(set) }),
  });
  const indices = tracks.map(({ index, tenor, sets }) => {
    const set = sets.find(({ date }) => date === current?.date) ?? sets[sets.length - 1];
    return to(set, 'Indices', `${index} ${tenor}`, setLabel(set));
  });
  const own = tracks.find(({ sets }) => current && sets.includes(current))?.sets ?? [];
  return [
    ...indices,
    ...own.toReversed().map((set) => to(set, 'Dates', set.date, LONG_DATE.format(new Date(set.date)))),
  ];
}

/** Those that hold every word. A match in the title beats one in the detail, and one at its start beats both. */
export function matching(all: Destination[], query: string): Destination[] {
  const words = query.toLowerCase().trim().split(/\s+/);
  const holdsAll = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  const rankOf = ({ title }: Destination) => (holdsAll(title) ? +!title.toLowerCase().startsWith(words[0]) : 2);
  const found = all
    .filter(({ group, title, detail }) => holdsAll(group === 'Terms' ? title : `${title} ${detail ?? ''}`))
    .sort((one, other) => rankOf(one) - rankOf(other));
  return [...groupBy(found, ({ group }) => group).values()].flatMap((own) => own.slice(0, MOST_IN_A_GROUP));
}
