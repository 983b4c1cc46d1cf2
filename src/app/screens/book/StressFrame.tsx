import type { ComponentProps, ReactNode } from 'react';
import { hrefOf, useRoute } from '../../store/route.ts';
import { BookFrame, type OnBook, STRESS_VIEWS } from './BookFrame.tsx';
import './book.css';

export function useStressView() {
  const route = useRoute();
  return STRESS_VIEWS.find(({ path }) => `book/${path}` === route) ?? STRESS_VIEWS[0];
}

type Props<Some extends OnBook> = ComponentProps<typeof BookFrame<Some>> & {
  /** A control or two, beside the views. */
  beside?: ReactNode;
};

/** Book's frame, with the four ways of asking what would hurt. */
export function StressFrame<Some extends OnBook>({ beside, children, ...frame }: Props<Some>) {
  const current = useStressView();
  return (
    <BookFrame {...frame}>
      <div className="stress-views wide">
        <nav aria-label="Kinds of stress">
          {STRESS_VIEWS.map((view) => (
            <a key={view.path} href={hrefOf(`book/${view.path}`)} aria-current={view === current ? 'page' : undefined}>
              {view.title}
            </a>
          ))}
        </nav>
        {beside}
      </div>
      {children}
    </BookFrame>
  );
}
