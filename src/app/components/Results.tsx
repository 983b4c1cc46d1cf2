import { type ReactNode, use, useState } from 'react';
import { unique } from '../../math/arrays.ts';
import type { Outcome } from '../jobs/useJob.ts';
import { EARLIER } from '../report/earlier.ts';
import { ExportFooters } from './Workbench.tsx';

interface Props<Result> {
  of: Outcome<Result>;
  /** For panels that read no input of the job, and whose controls must keep working while it runs again. */
  staysLive?: boolean;
  /** Without them, only a failure or the wait is shown. */
  children?(result: Result): ReactNode;
}

/** A result with the inputs that it came from: in words in `footers`, and as values in the closure of `draw`. */
interface Shown<Result> {
  result: Result;
  footers: string[];
  draw: Props<Result>['children'];
}

/** What was shown when the result was last current. One that was never seen so has no known inputs, and is dropped. */
function useShown<Result>(result: Result | undefined, isStale: boolean, draw: Shown<Result>['draw']) {
  const footers = use(ExportFooters);
  const [kept, keep] = useState<Shown<Result>>();
  const isKept = isStale || (kept?.result === result && kept?.footers === footers && kept.draw === draw);
  const shown = result === undefined ? undefined : isKept ? kept : { result, footers, draw };
  if (shown !== kept) keep(shown);
  // Keeping renders again at once, so there is no need to draw twice.
  return shown === kept ? shown : undefined;
}

/** A job's panels, placed in the surrounding grid. The last stay, dimmed and as they were, until the next arrive. */
export function Results<Result>({
  of: { result, error, isRefused, isWorking, isCancelled = false, retry },
  staysLive,
  children,
}: Props<Result>) {
  const isStale = isWorking || isCancelled;
  const shown = useShown(result, isStale, children);
  const stopped =
    error ?? (isCancelled ? `Cancelled.${shown ? ' The dimmed results are for the earlier inputs.' : ''}` : undefined);
  return (
    <>
      {stopped && (
        <p className="problem wide" role="alert">
          {stopped} {!isRefused && <button onClick={retry}>Run again</button>}
        </p>
      )}
      {!shown && isWorking && (
        <p className="empty wide" aria-busy>
          Working…
        </p>
      )}
      {shown && (
        <ExportFooters value={isStale ? unique([EARLIER, ...shown.footers]) : shown.footers}>
          <div className={isStale ? 'outcome stale' : 'outcome'} aria-busy={isWorking}>
            {(staysLive ? children : shown.draw)?.(shown.result)}
          </div>
        </ExportFooters>
      )}
    </>
  );
}
