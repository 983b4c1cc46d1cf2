import { lazy, type ReactNode, Suspense, use } from 'react';
import { PAGES, partsOn } from '../../../analyses/learn/analysis.ts';
import type { QuoteSet } from '../../../market/quotes.ts';
import { ITRAXX, TEXTBOOK } from '../../../studies/hullWhite.ts';
import { EMPTY_WORKSPACE } from '../../../workspace/empty.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import { Fold } from '../../components/Fold.tsx';
import { Cards } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { Status } from '../../parts/Status.tsx';
import { useOnScreen, useProse } from '../../store/onScreen.ts';
import { goTo } from '../../store/route.ts';
import { attempt } from '../../store/notices.ts';
import { SAMPLE_MARK } from '../../../workspace/sources.ts';
import { openAsNew } from '../../store/workspaceFiles.ts';
import { type Deal, withDeal } from '../../../workspace/deal.ts';
import { type LessonView, PageTitle } from './useLesson.ts';

const Formula = lazy(() => import('../../components/Formula.tsx'));

/** The workspace that the lessons' figures rest on, with a lesson's own changes. */
export const lessonCase = (
  { deal, ...change }: Partial<Workspace> & { deal?: Deal },
  set: QuoteSet = ITRAXX,
): Workspace => ({
  ...EMPTY_WORKSPACE,
  quoteSets: [
    {
      ...set,
      source: `${SAMPLE_MARK}${set === ITRAXX ? '' : 'a lesson, changed from '}Hull and White (2006), exhibit 1`,
    },
  ],
  settings: { ...EMPTY_WORKSPACE.settings, conventions: TEXTBOOK.conventions, rate: TEXTBOOK.rates },
  ...change,
  ...(deal && withDeal({ ...EMPTY_WORKSPACE, ...change }, { coupon: undefined, ...deal })),
});

/** It opens beside the user's own work, and is stored only once changed, so that a class leaves no pile of them. */
async function open(workspace: Workspace, route: string): Promise<void> {
  if (
    await openAsNew(
      'A lesson’s case',
      { workspace, lost: [] },
      'Opened the lesson’s case as a workspace of its own.',
      true,
    )
  )
    goTo(route);
}

interface Props {
  of: LessonView;
  text: string;
  tex: string;
  /** In place of its options' usual controls. */
  controls?: ReactNode;
  question: string;
  answer: string;
  /** The same case on a full screen. Its workspace may take a moment to be ready. */
  full: { screen: string; route: string; workspace?: Workspace };
  /** In place of its parts, in their order. */
  children?: ReactNode;
}

export function Lesson({ of: view, text, tex, controls, question, answer, full, children }: Props) {
  const { screen, route, workspace } = full;
  const options = PAGES[view.page].flatMap((lesson) => Object.keys(lesson.options)) as (keyof typeof view.parameters)[];
  useProse({
    opening: { title: use(PageTitle), text, formula: tex },
    question: { text: `**Try it.** ${question}`, answer },
  });
  return (
    <div className="lesson">
      <div className="prose lesson-text">
        <p>{text}</p>
        <Suspense fallback={<div className="formula" />}>
          <Formula tex={tex} />
        </Suspense>
      </div>
      <div className="form lesson-controls">
        {controls ?? options.map((id) => <Control key={id} of={view} id={id} />)}
      </div>
      <div className="form lesson-figure">
        <Status of={view} />
        {children ?? <Cards of={view} ids={partsOn(view.page)} />}
      </div>
      <div className="form lesson-question">
        <p>
          <strong>Try it.</strong> {question}
        </p>
        <Fold title="The answer">
          <p>{answer}</p>
        </Fold>
        <div className="buttons">
          <button disabled={view.outcome.isWorking} onClick={() => useOnScreen.getState().screen?.makeNote()}>
            Make slides of this lesson
          </button>
          <button disabled={!workspace} onClick={() => workspace && attempt(() => open(workspace, route))}>
            Open this case in {screen}
          </button>
        </div>
      </div>
    </div>
  );
}
