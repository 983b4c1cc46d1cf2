import { useEffect } from 'react';
import { demand } from '../../math/errors.ts';
import { cancelJobs, useProgress } from '../jobs/runner.ts';
import { attempt } from '../store/notices.ts';
import { useOnScreen } from '../store/onScreen.ts';
import { currentRoute } from '../store/route.ts';
import { useIsOnSample } from '../store/standIn.ts';
import { redo, undo, useOpen } from '../store/workspace.ts';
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
  const isTyping =
    event.target instanceof HTMLElement && event.target.matches('textarea, input[type=text], dialog, dialog *');
  const key = event.key.toLowerCase();
  if (isTyping || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  (key === 'y' || event.shiftKey ? redo : undo)();
}

const copyLink = async () => (await import('../store/links.ts')).copyLink();

async function saveReport(): Promise<void> {
  const { screen, prose } = useOnScreen.getState();
  if (currentRoute().startsWith('boards')) return (await import('../screens/boards/exports.ts')).saveBoard('page');
  demand(screen ?? prose, 'This screen has no results to report.');
  return (await import('../report/report.ts')).saveScreen(screen, prose);
}

const pinHeadline = async () => useOnScreen.getState().screen?.pinHeadline?.();

/** Lessons bring their own data, so they show none of the workspace's controls. */
export function TopBar({ isLesson }: { isLesson: boolean }) {
  const isOnSample = useIsOnSample();
  const canUndo = useOpen(({ past }) => past.length > 0);
  const canRedo = useOpen(({ future }) => future.length > 0);

  useEffect(() => {
    addEventListener('keydown', onShortcut);
    return () => removeEventListener('keydown', onShortcut);
  }, []);

  const report = (
    <>
      <button className="quiet" onClick={() => attempt(copyLink)}>
        Copy link
      </button>
      <button
        className="quiet pin-headline"
        aria-label="Pin the headline"
        title="Pin the headline to a board"
        onClick={() => attempt(pinHeadline)}
      >
        Pin
      </button>
      <button className="quiet" onClick={() => attempt(saveReport)}>
        Report
      </button>
    </>
  );
  if (isLesson)
    return (
      <header className="top-bar slim">
        <span className="spacer" />
        <Progress />
        {report}
      </header>
    );
  return (
    <header className="top-bar">
      {isOnSample ? (
        <span className="muted">Simulated data, on the usual settings</span>
      ) : (
        <>
          <QuoteSetPicker />
          <MarkingPicker />
          <SettingsMenu />
        </>
      )}
      <span className="spacer" />
      <Progress />
      <SaveStatus />
      <button className="quiet" disabled={!canUndo} onClick={undo} title="Ctrl+Z">
        Undo
      </button>
      <button className="quiet" disabled={!canRedo} onClick={redo} title="Ctrl+Shift+Z">
        Redo
      </button>

      {report}
    </header>
  );
}
