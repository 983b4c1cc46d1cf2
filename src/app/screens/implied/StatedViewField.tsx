import { dequal } from 'dequal';
import { useState } from 'react';
import { parseStatements } from '../../../book/statements.ts';
import { messageOf } from '../../../math/errors.ts';
import type { Desk } from '../../../workspace/schema.ts';
import { Notes } from '../../components/Notes.tsx';
import { runJob } from '../../jobs/runner.ts';
import { changeDesk } from '../../store/desk.ts';
import { changePart } from '../../store/edits.ts';
import { jointInput } from '../../../workspace/market.ts';
import type { TabProps } from './ImpliedFrame.tsx';

/** States a view in words. It replaces the one being shaped, and keeps the locks. */
export function StatedViewField({ workspace, set, desk }: Pick<TabProps, 'workspace' | 'set'> & { desk: Desk }) {
  const [text, setText] = useState('');
  const [answer, setAnswer] = useState<{ lines: string[]; of?: Desk['view'] }>();
  const state = async () => {
    try {
      const { view, readings } = await runJob('statedView', {
        ...jointInput(workspace, set),
        statements: parseStatements(text),
        tenor: set.tenor,
        locks: desk.locks,
      });
      const stored = { ...view, date: set.date };
      changePart('implied')({ joint: true });
      changeDesk(desk, { view: stored });
      setAnswer({ lines: readings, of: stored });
    } catch (error) {
      setAnswer({ lines: [messageOf(error)] });
    }
  };
  return (
    <>
      <form className="row" action={state}>
        <input
          type="text"
          aria-label="A view in words"
          placeholder="3-6% is worth 120 bp"
          title="Or: a 20% chance of more than five defaults by 2028"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <button disabled={text.trim() === ''}>State</button>
      </form>
      {answer && !answer.of && (
        <p className="field-error" role="alert">
          {answer.lines}
        </p>
      )}
      {answer?.of && dequal(answer.of.weights, desk.view?.weights) && <Notes notes={answer.lines} />}
    </>
  );
}
