// Work that arrives in parts. Whatever is exported from inside says how much of it is done.
import type { ReactNode } from 'react';
import { withCommas } from '../../market/units.ts';
import { arrived, type Outcome, together } from '../jobs/useJob.ts';
import { Results } from './Results.tsx';
import { MoreFooters } from './Workbench.tsx';

interface Props<Work> {
  of: Work;
  noun: string;
  children: ReactNode;
}

const share = (done: number, total: number, noun: string): string =>
  `These results rest on ${withCommas(done)} of ${withCommas(total)} ${noun}`;

const unfinished = (text: string, { isWorking, isCancelled }: Outcome<unknown>): string =>
  `Not finished: ${isCancelled ? 'cancelled' : isWorking ? 'still running' : 'some of the work failed'}. ${text}.`;

/** For panels that draw on whichever of several jobs have `arrived`. The screen names the failures itself. */
export function Gathered({ of, noun, children }: Props<Outcome<unknown>[]>) {
  const all = together(of);
  const done = arrived(of).length;
  return (
    <MoreFooters lines={done === of.length ? [] : [unfinished(share(done, of.length, noun), all)]}>
      <Results of={{ ...all, result: undefined, isWorking: false }} />
      {children}
    </MoreFooters>
  );
}
