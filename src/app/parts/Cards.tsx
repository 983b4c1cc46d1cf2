import { use } from 'react';
import { createPortal } from 'react-dom';
import { addressOf } from '../../analyses/core/parts.ts';
import type { Analysis } from '../../analyses/core/record.ts';
import type { Shown } from '../jobs/useRun.ts';
import { HeadlinePlace } from './Headline.tsx';
import { type Dressing, PartView } from './PartView.tsx';
import type { View } from './useAnalysis.ts';

export function shownOf<Some extends Analysis>({ analysis, shown }: View<Some>, id: string): Shown<Some>[] {
  if (!Object.hasOwn(analysis.parts, id)) throw new Error(`The analysis ${analysis.id} has no part ${id}.`);
  return shown.filter(({ part }) => part.id === id);
}

/** The parts that have these ids, in this order, as far as there are any. The screen's headline goes to the top. */
export function Cards<Some extends Analysis>({ of, ids, ...dressing }: Dressing & { of: View<Some>; ids: string[] }) {
  const top = use(HeadlinePlace);
  return ids
    .flatMap((id) => shownOf(of, id))
    .map((shown) => {
      const address = addressOf(shown.part);
      const isOnTop = address === top.address;
      const card = (
        <PartView
          key={address}
          part={shown.part}
          isStale={shown.isStale}
          remarks={isOnTop ? [] : shown.ownRemarks}
          onPin={() => of.pin?.(shown)}
          {...dressing}
        />
      );
      return isOnTop ? top.element && createPortal(card, top.element, address) : card;
    });
}
