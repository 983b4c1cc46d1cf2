import type { ComponentProps, ReactNode } from 'react';
import { useView, Views } from '../../components/Views.tsx';
import { BookFrame, type OnBook, STRESS_VIEWS } from './BookFrame.tsx';
import './book.css';

export const useStressView = () => useView(STRESS_VIEWS);

type Props<Some extends OnBook> = ComponentProps<typeof BookFrame<Some>> & {
  /** A control or two, beside the views. */
  beside?: ReactNode;
};

/** Book's frame, with the four ways of asking what would hurt. */
export function StressFrame<Some extends OnBook>({ beside, children, ...frame }: Props<Some>) {
  return (
    <BookFrame {...frame}>
      <Views label="Kinds of stress" views={STRESS_VIEWS}>
        {beside}
      </Views>
      {children}
    </BookFrame>
  );
}
