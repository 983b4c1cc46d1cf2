import { lazy, Suspense, useEffect } from 'react';
import { usePending } from '../importing/pending.ts';
import { useDropAndPaste } from '../importing/useDropAndPaste.ts';
import { attempt } from '../store/notices.ts';
import { setTheme, useTheme } from '../store/preferences.ts';
import { useIsReady, useOpen } from '../store/workspace.ts';
import { FaultBoundary } from '../components/FaultBoundary.tsx';
import { useLinkFault } from '../store/startUp.ts';
import { LinkFault } from './LinkFault.tsx';
import { Notices } from './Notices.tsx';
import { hrefOf, useRoute } from '../store/route.ts';
import { Loading, ScreenBody } from '../screens/ScreenBody.tsx';
import { NAVIGATION, screenAt } from '../screens/navigation.ts';
import { Definition } from './Definition.tsx';
import { Welcome } from './Welcome.tsx';
import { TopBar } from './TopBar.tsx';

const ImportDialog = lazy(() => import('../importing/ImportDialog.tsx'));

/** Format 2 pins are resolved as soon as their workspace opens, or their missing data arrives. */
function useUpgradedPins(): void {
  const boards = useOpen(({ workspace }) => workspace.boards);
  const quoteSets = useOpen(({ workspace }) => workspace.quoteSets);
  useEffect(() => {
    if (boards.some(({ items }) => items.some(({ screenPin }) => screenPin)))
      attempt(async () => (await import('../store/pins.ts')).upgradePins());
  }, [boards, quoteSets]);
}

export function App() {
  const route = useRoute();
  const screen = screenAt(route);
  const isReady = useIsReady();
  const linkFault = useLinkFault();
  const name = useOpen((open) => open.name);
  const theme = useTheme();
  const isImporting = usePending(({ tables }) => tables.length > 0);
  const isDragging = useDropAndPaste();
  useUpgradedPins();

  useEffect(() => {
    document.title = `${screen?.title ?? 'Not found'} · Tranchelab`;
  }, [screen]);

  return (
    <div className="app">
      <nav aria-label="Screens">
        <strong>Tranchelab</strong>
        {Object.entries(NAVIGATION).map(([group, screens]) => (
          <div key={group} role="group">
            <small>{group}</small>
            {screens.map((entry) => (
              <a
                key={entry.route}
                href={hrefOf(entry.route)}
                title={entry.purpose}
                aria-current={entry === screen ? 'page' : undefined}
              >
                {entry.title}
              </a>
            ))}
          </div>
        ))}
        <a
          className="document-name"
          href={hrefOf('data/workspaces')}
          title="All workspaces"
          aria-label={`Workspace: ${name}`}
        >
          {name}
        </a>
        <button className="quiet" onClick={() => setTheme(theme === 'dark' ? 'light' : 'dark')}>
          {theme === 'dark' ? 'Light' : 'Dark'} theme
        </button>
      </nav>
      <TopBar isLesson={screen?.route === 'learn'} />
      <main>
        <h1 className="unseen">{screen?.title}</h1>
        {isReady && <Welcome />}
        <FaultBoundary key={screen?.route === 'data' ? 'data' : route}>
          {!screen && <p className="empty">There is no screen at this address. Choose one from the list.</p>}
          {linkFault && <LinkFault cause={linkFault} />}
          {screen && !linkFault && (isReady ? <ScreenBody screen={screen} /> : <Loading />)}
        </FaultBoundary>
      </main>
      <Suspense>{isReady && isImporting && <ImportDialog />}</Suspense>
      <Notices />
      <Definition />
      {isDragging && <div className="drop-cover">Drop to import</div>}
    </div>
  );
}
