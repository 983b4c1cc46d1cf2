import type { Running } from '../jobs/useRun.ts';

export const shareText = (share: string, isWorking: boolean): string =>
  `These results rest on ${share}${isWorking ? ' so far' : ''}.`;

/** Why a run has stopped, or how far it has got. */
export function Status({ of }: { of: Pick<Running, 'outcome' | 'shares'> & { shown: { isStale?: boolean }[] } }) {
  const { error, isRefused, isWorking, isCancelled, retry } = of.outcome;
  const hasEarlier = of.shown.some(({ isStale }) => isStale);
  const cancelled = `Cancelled.${hasEarlier ? ' The dimmed results are for the earlier inputs.' : ''}`;
  const stopped = isCancelled ? cancelled : error;
  const isBare = isWorking && of.shown.length === 0;
  return (
    <>
      {stopped && (
        <p className="problem wide" role="alert">
          {stopped} {!isRefused && <button onClick={retry}>Run again</button>}
        </p>
      )}
      {isWorking && (
        <p className={isBare ? 'empty wide' : 'unseen'} aria-busy>
          Working…
        </p>
      )}
      {of.outcome.result &&
        of.shares.map((share, at) => (
          <p key={at} className="notes warning wide">
            {shareText(share, isWorking)}
          </p>
        ))}
    </>
  );
}
