import { dequal } from 'dequal';
import { MessageSquare } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import { completionsOf, nearestPhrases, parseView, phrasesOn } from '../../../book/views/phrases.ts';
import { BETWEEN_STATEMENTS, clausesOf, statementIn } from '../../../book/views/statements.ts';
import { messageOf } from '../../../math/errors.ts';
import { jointInput, marketOf, markingTenors } from '../../../workspace/market.ts';
import type { Desk } from '../../../workspace/schema.ts';
import { runJob } from '../../jobs/runner.ts';
import { changeDesk } from '../../store/desk.ts';
import { changePart } from '../../store/edits.ts';
import type { TabProps } from './ImpliedFrame.tsx';

interface Answer {
  lines: string[];
  /** The view that it reads back. With none, it is a refusal. */
  of?: Desk['view'];
  /** For words that were not understood: the nearest forms, each with the whole text that it would give. */
  nearest?: { phrase: string; text: string }[];
}

interface Props extends Pick<TabProps, 'workspace' | 'set'> {
  desk: Desk;
  /** Beside the field. */
  children: ReactNode;
}

/** States a view in words. It replaces the one being shaped, and keeps the locks. */
export function StatedViewField({ workspace, set, desk, children }: Props) {
  const id = useId();
  const [words, setWords] = useState('');
  const [isStated, setStated] = useState(false);
  const [isOpen, setOpen] = useState(false);
  const [active, setActive] = useState(-1);
  const [answer, setAnswer] = useState<Answer>();
  const asked = useRef(0);
  const isShown = answer?.of?.date === set.date && dequal(answer.of.weights, desk.view?.weights);
  // Once a slider, a lock or another date has moved the view on, the words that made it are no longer true of it.
  const text = isStated && !isShown ? '' : words;
  const quotes = marketOf(workspace, set).set;
  const phrases = phrasesOn(quotes);
  const clause = text.split(BETWEEN_STATEMENTS).at(-1)?.trimStart() ?? '';
  const offered = isOpen ? completionsOf(clause, phrases) : [];

  const answerTo = async (said: string): Promise<Answer> => {
    const unknown = clausesOf(said).find((own) => !statementIn(own));
    if (unknown !== undefined) {
      const nearest = nearestPhrases(unknown, phrases).map((phrase) => ({
        phrase,
        text: said.replace(unknown, phrase),
      }));
      return { lines: [`“${unknown}” is not understood. Try one of these:`], nearest };
    }
    const { view, readings } = await runJob('statedView', {
      ...jointInput(workspace, set),
      tenors: markingTenors(workspace, set),
      statements: parseView(said, quotes),
      tenor: set.tenor,
      locks: desk.locks,
    });
    return { lines: readings, of: { ...view, date: set.date } };
  };
  const state = async (said: string) => {
    const turn = ++asked.current;
    setWords(said);
    setStated(false);
    setOpen(false);
    const found = await answerTo(said).catch((error: unknown): Answer => ({ lines: [messageOf(error)] }));
    if (turn !== asked.current) return;
    if (found.of && !workspace.implied.joint) changePart('implied')({ joint: true });
    if (found.of) changeDesk(desk, { view: found.of });
    setAnswer(found);
    setStated(found.of !== undefined);
  };
  const type = (typed: string) => {
    setWords(typed);
    setStated(false);
    setOpen(true);
    setActive(-1);
    if (!answer?.of) setAnswer(undefined);
  };
  const completed = (phrase: string) => text.slice(0, text.length - clause.length) + phrase;
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const chosen = offered[active] as string | undefined;
    if (step) {
      setOpen(true);
      setActive(Math.min(Math.max(active + step, -1), Math.max(offered.length - 1, 0)));
    } else if (event.key === 'Enter') void state(chosen ? completed(chosen) : text);
    else if (event.key === 'Tab' && chosen) type(completed(chosen));
    else if (event.key === 'Escape') setOpen(false);
    else return;
    event.preventDefault();
  };

  return (
    <>
      <div className="saying">
        <div className="said">
          <MessageSquare />
          <input
            type="text"
            role="combobox"
            aria-label="A view in words"
            aria-autocomplete="list"
            aria-expanded={offered.length > 0}
            aria-controls={id}
            aria-activedescendant={active in offered ? `${id}-${active}` : undefined}
            autoComplete="off"
            spellCheck={false}
            placeholder={`Or say it: “${phrases[0]}”`}
            value={text}
            onChange={(event) => type(event.target.value)}
            onClick={() => setOpen(true)}
            onBlur={() => setOpen(false)}
            onKeyDown={onKeyDown}
          />
          <ul id={id} className="menu" role="listbox" aria-label="Completions" hidden={offered.length === 0}>
            {offered.map((phrase, at) => (
              <li
                key={phrase}
                id={`${id}-${at}`}
                role="option"
                aria-selected={at === active}
                onPointerDown={(event) => event.preventDefault()}
                onClick={() => void state(completed(phrase))}
              >
                {phrase}
              </li>
            ))}
          </ul>
        </div>
        {children}
      </div>
      {answer && !answer.of && (
        <div className="refusal" role="alert">
          <span className="field-error">{answer.lines}</span>
          {answer.nearest?.map(({ phrase, text: mended }) => (
            <button key={phrase} className="chip" onClick={() => void state(mended)}>
              {phrase}
            </button>
          ))}
        </div>
      )}
      {isShown && (
        <p className="caption" role="status">
          {answer.lines.join(' ')}
        </p>
      )}
    </>
  );
}
