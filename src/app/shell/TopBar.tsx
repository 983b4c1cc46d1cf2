import { Pin, Redo2, Share2, Undo2 } from 'lucide-react';
import { useEffect } from 'react';
import { Menu } from '../components/CardMenu.tsx';
import { isTyping } from '../components/keys.ts';
import { cancelJobs, useProgress } from '../jobs/runner.ts';
import { attempt } from '../store/notices.ts';
import { useOnScreen } from '../store/onScreen.ts';
import { useIsOnSample } from '../store/standIn.ts';
import { redo, undo, useOpen } from '../store/workspace.ts';
import { IssueBadge } from './IssueBadge.tsx';
import { MarkingPicker } from './MarkingPicker.tsx';
import { QuoteSetPicker } from './QuoteSetPicker.tsx';
import { SaveStatus } from './SaveStatus.tsx';
import { SettingsMenu } from './SettingsMenu.tsx';

function Progress() {
  const { started, finished } = useProgress();
  if (started === 0) return null;
  return (
    <span className="working">
      <progress aria-label="Working" max={started} value={started > 1 ? finished : undefined} />
      <button onClick={cancelJobs}>Cancel</button>
    </span>
  );
}

function onShortcut(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (isTyping(event) || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  (key === 'y' || event.shiftKey ? redo : undo)();
}

const copyLink = async () => (await import('../store/links.ts')).copyLink();

function PinMenu() {
  const hasHeadline = useOnScreen(({ screen }) => screen?.pinHeadline !== undefined);
  const hasResults = useOnScreen(({ screen }) => screen !== undefined);
  if (!hasResults) return null;
  const actions = [
    { label: 'Pin the headline', run: () => useOnScreen.getState().screen?.pinHeadline?.(), isDisabled: !hasHeadline },
    { label: 'Make a note of this screen', run: () => useOnScreen.getState().screen?.makeNote() },
  ];
  return (
    <Menu label="Pin" className="quiet" actions={actions}>
      <Pin />
      <span className="optional">Pin</span>
    </Menu>
  );
}

/** Lessons bring their own data, so they show none of the workspace's controls. */
export function TopBar({ isLesson, isMarked }: { isLesson: boolean; isMarked?: boolean }) {
  const isOnSample = useIsOnSample();
  const canUndo = useOpen(({ past }) => past.length > 0);
  const canRedo = useOpen(({ future }) => future.length > 0);

  useEffect(() => {
    addEventListener('keydown', onShortcut);
    return () => removeEventListener('keydown', onShortcut);
  }, []);

  const context = isOnSample ? (
    <span className="muted">Simulated data, on the usual settings</span>
  ) : (
    <>
      <QuoteSetPicker />
      {isMarked && <MarkingPicker />}
      <SettingsMenu />
    </>
  );
  return (
    <header className="top-bar">
      {!isLesson && context}
      {!isLesson && <IssueBadge />}
      <div className="actions">
        <Progress />
        <SaveStatus />
        {!isLesson && (
          <>
            <button className="icon" aria-label="Undo" title="Undo: Ctrl+Z" disabled={!canUndo} onClick={undo}>
              <Undo2 />
            </button>
            <button className="icon" aria-label="Redo" title="Redo: Ctrl+Shift+Z" disabled={!canRedo} onClick={redo}>
              <Redo2 />
            </button>
          </>
        )}
        <PinMenu />
        <button onClick={() => attempt(copyLink)}>
          <Share2 />
          Copy link
        </button>
      </div>
    </header>
  );
}
