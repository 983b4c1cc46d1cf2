import { ChartLine, Folder, Menu as MenuIcon, Moon, Search, Sun } from 'lucide-react';
import { Menu } from '../components/CardMenu.tsx';
import { NAVIGATION } from '../screens/navigation.ts';
import type { Screen } from '../screens/screens.ts';
import { setTheme, useTheme } from '../store/preferences.ts';
import { goTo, hrefOf } from '../store/route.ts';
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
  const otherTheme = { label: `${isDark ? 'Light' : 'Dark'} theme`, run: () => setTheme(isDark ? 'light' : 'dark') };
  const onPhone = [
    ...Object.values(NAVIGATION).flatMap((screens) =>
      screens.map(({ title, route }) => ({ label: title, run: () => goTo(route) })),
    ),
    { label: 'Search', run: onSearch },
    { label: 'Workspaces', run: () => goTo('data/workspaces') },
    otherTheme,
  ];
  const here = current?.title ?? 'Tranchelab';
  return (
    <nav aria-label="Screens">
      <Menu label={`${here}: choose a screen`} className="screen-menu" actions={onPhone}>
        <MenuIcon />
        {here}
      </Menu>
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
      <button onClick={otherTheme.run}>
        {isDark ? <Sun /> : <Moon />}
        {otherTheme.label}
      </button>
    </nav>
  );
}
