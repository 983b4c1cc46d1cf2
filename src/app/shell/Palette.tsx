import { Command } from 'cmdk';
import { useEffect, useMemo, useState } from 'react';
import { groupBy } from '../../math/arrays.ts';
import { Dialog } from '../components/Dialog.tsx';
import { NAVIGATION } from '../screens/navigation.ts';
import { useWorkspace } from '../store/workspace.ts';
import { type Destination, marketsIn, matching, screenDestination, tabsOf, TERMS } from './destinations.ts';
import './palette.css';

const SCREENS = Object.values(NAVIGATION).flat();

const valueOf = ({ group, title }: Pick<Destination, 'group' | 'title'>): string => `${group} ${title}`;

/** A screen knows its own tabs, so they arrive as the screens load. */
function useTabs(): Destination[] {
  const [tabs, setTabs] = useState<Destination[]>([]);
  useEffect(() => {
    void Promise.all(SCREENS.map((screen) => tabsOf(screen).catch(() => []))).then((all) => setTabs(all.flat()));
  }, []);
  return tabs;
}

export default function Palette({ onClose }: { onClose(): void }) {
  const [query, setQuery] = useState('');
  const workspace = useWorkspace((whole) => whole);
  const markets = useMemo(() => marketsIn(workspace), [workspace]);
  const tabs = useTabs();
  const screens = SCREENS.map(screenDestination);
  const found = query.trim() ? matching([...screens, ...tabs, ...markets, ...TERMS], query) : screens;
  // The best match stays chosen as more arrive, until the user moves.
  const [moved, setMoved] = useState<{ value: string; among: number }>();
  const chosen = moved?.among === tabs.length ? moved.value : found[0] && valueOf(found[0]);
  return (
    <Dialog title="Go to" className="palette" onClose={onClose} isLight>
      <Command
        label="A screen, tab, index, date or term"
        value={chosen}
        onValueChange={(value) => setMoved({ value, among: tabs.length })}
        shouldFilter={false}
        vimBindings={false}
        loop
      >
        <Command.Input
          value={query}
          onValueChange={(text) => {
            setQuery(text);
            setMoved(undefined);
          }}
          placeholder="A screen, tab, index, date or term"
        />
        <Command.List>
          {[...groupBy(found, ({ group }) => group)].map(([group, destinations]) => (
            <Command.Group key={group} heading={group}>
              {destinations.map(({ title, detail, go }) => (
                <Command.Item
                  key={title}
                  value={valueOf({ group, title })}
                  onSelect={() => {
                    onClose();
                    go();
                  }}
                >
                  {title} <small>{detail}</small>
                </Command.Item>
              ))}
            </Command.Group>
          ))}
        </Command.List>
        {found.length === 0 && <p className="empty">Nothing has that name.</p>}
      </Command>
    </Dialog>
  );
}
