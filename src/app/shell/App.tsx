import { type CSSProperties, lazy, Suspense, useEffect, useState } from 'react';
import { usePending } from '../importing/pending.ts';
import { useDropAndPaste } from '../importing/useDropAndPaste.ts';
import { attempt } from '../store/notices.ts';
import { useQuestion } from '../store/question.ts';
import { useIsReady, useOpen } from '../store/workspace.ts';
import { FaultBoundary } from '../components/FaultBoundary.tsx';
import { useLinkFault } from '../store/startUp.ts';
import { LinkFault } from './LinkFault.tsx';
import { Notices } from './Notices.tsx';
import { useRoute } from '../store/route.ts';
import { Loading, ScreenBody } from '../screens/ScreenBody.tsx';
import { screenAt } from '../screens/navigation.ts';
import { Definition } from './Definition.tsx';
import { Sidebar } from './Sidebar.tsx';
import { Welcome } from './Welcome.tsx';
import { TopBar } from './TopBar.tsx';

const ImportDialog = lazy(() => import('../importing/ImportDialog.tsx'));
const QuestionDialog = lazy(() => import('./QuestionDialog.tsx'));
const Palette = lazy(() => import('./Palette.tsx'));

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
  const [isSearching, setSearching] = useState(false);
  const isImporting = usePending(({ tables }) => tables.length > 0);
  const { asked } = useQuestion();
  const isDragging = useDropAndPaste();
  useUpgradedPins();

  useEffect(() => {
    document.title = `${screen?.title ?? 'Not found'} · Tranchelab`;
  }, [screen]);

  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'k') return;
      event.preventDefault();
      setSearching((was) => !was);
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);

  return (
    <div className="app">
      <Sidebar current={screen} onSearch={() => setSearching(true)} />
      <TopBar isLesson={screen?.route === 'learn'} isMarked={screen?.isMarkedAt?.(route)} />
      <main style={{ '--purpose': JSON.stringify(screen?.purpose ?? '') } as CSSProperties}>
        <h1 className="unseen">{screen?.title}</h1>
        {isReady && <Welcome />}
        <FaultBoundary key={screen?.route === 'data' ? 'data' : route}>
          {!screen && <p className="empty">There is no screen at this address. Choose one from the list.</p>}
          {linkFault && <LinkFault cause={linkFault} />}
          {screen && !linkFault && (isReady ? <ScreenBody screen={screen} /> : <Loading />)}
        </FaultBoundary>
      </main>
      <Suspense>{isReady && isImporting && <ImportDialog />}</Suspense>
      <Suspense>{isReady && isSearching && <Palette onClose={() => setSearching(false)} />}</Suspense>
      <Suspense>{asked && <QuestionDialog {...asked} />}</Suspense>
      <Notices />
      <Definition />
      {isDragging && <div className="drop-cover">Drop to import</div>}
    </div>
  );
}
