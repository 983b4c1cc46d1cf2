import type { ReactNode } from 'react';
import type { Outcome } from '../jobs/useJob.ts';

interface Props<Result> {
  of: Outcome<Result>;
  /** Without them, only a failure or the wait is shown. */
  children?(result: Result): ReactNode;
}

/** A job's panels, placed in the surrounding grid. The last result stays, dimmed, until the next arrives. */
export function Results<Result>({
  of: { result, error, isRefused, isWorking, isCancelled, retry },
  children,
}: Props<Result>) {
  const stopped =
    error ??
    (isCancelled
      ? `Cancelled.${result === undefined ? '' : ' The dimmed results are for the earlier inputs.'}`
      : undefined);
  return (
    <>
      {stopped && (
        <p className="problem wide" role="alert">
          {stopped} {!isRefused && <button onClick={retry}>Run again</button>}
        </p>
      )}
      {result === undefined && isWorking && (
        <p className="empty wide" aria-busy>
          Working…
        </p>
      )}
      {result !== undefined && (
        <div className={isWorking || isCancelled ? 'outcome stale' : 'outcome'} aria-busy={isWorking}>
          {children?.(result)}
        </div>
      )}
    </>
  );
}
