import { ChartLine, Folder, Moon, Search, Sun } from 'lucide-react';
import { NAVIGATION } from '../screens/navigation.ts';
import type { Screen } from '../screens/screens.ts';
import { setTheme, useTheme } from '../store/preferences.ts';
import { hrefOf } from '../store/route.ts';
import { useOpen } from '../store/workspace.ts';

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

function ScreenLink({ screen, isCurrent }: { screen: Screen; isCurrent: boolean }) {
  const { route, title, purpose, Icon = ChartLine } = screen;
  return (
    <a href={hrefOf(route)} title={purpose} aria-current={isCurrent ? 'page' : undefined}>
      <Icon />
      {title}
    </a>
  );
}

export function Sidebar({ current, onSearch }: { current?: Screen; onSearch(): void }) {
  const name = useOpen((open) => open.name);
  const isDark = useTheme() === 'dark';
  return (
    <nav aria-label="Screens">
      <strong>Tranchelab</strong>
      {Object.entries(NAVIGATION).map(([group, screens]) => (
        <div key={group} role="group">
          <small>{group}</small>
          {screens.map((screen) => (
            <ScreenLink key={screen.route} screen={screen} isCurrent={screen === current} />
          ))}
        </div>
      ))}
      <button className="search" aria-keyshortcuts="Control+K Meta+K" onClick={onSearch}>
        <Search />
        Go to <kbd aria-hidden>{IS_APPLE ? '⌘K' : 'Ctrl K'}</kbd>
      </button>
      <a className="document-name" href={hrefOf('data/workspaces')} title={name} aria-label={`Workspace: ${name}`}>
        <Folder />
        <span>{name}</span>
      </a>
      <button onClick={() => setTheme(isDark ? 'light' : 'dark')}>
        {isDark ? <Sun /> : <Moon />}
        {isDark ? 'Light' : 'Dark'} theme
      </button>
    </nav>
  );
}
