import { Results } from './Results.tsx';
import type { Chunked } from '../jobs/useChunks.ts';

/** Says that what is on screen is not yet all of it, and why. */
export function Arrival({ of, total, noun }: { of: Chunked<unknown>; total: number; noun: string }) {
  const { items, isComplete, outcome } = of;
  if (isComplete) return null;
  return (
    <>
      <Results of={{ ...outcome, isWorking: false }} />
      <p className="notes warning wide" aria-busy={outcome.isWorking}>
        These results rest on {items.length.toLocaleString('en-US')} of {total.toLocaleString('en-US')} {noun}
        {outcome.isWorking ? ' so far.' : '.'}
      </p>
    </>
  );
}
