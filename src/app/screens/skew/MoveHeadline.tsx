import { use } from 'react';
import { createPortal } from 'react-dom';
import type { Analysis } from '../../../analyses/core/record.ts';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { HeadlinePlace } from '../../parts/Headline.tsx';
import type { View } from '../../parts/useAnalysis.ts';

/** Skew's headline, with the choice of the date that a move is measured from. */
export function MoveHeadline({ of }: { of: View<Analysis> }) {
  const { element, address } = use(HeadlinePlace);
  const since = <Control of={of} id="since" isLabelUnseen />;
  if (shownOf(of, 'headline').length > 0 || !of.offers.since || !element || address)
    return <Cards of={of} ids={['headline']} controls={since} />;
  return createPortal(
    <div className="move">
      <p className="muted">{of.outcome.isWorking ? 'Measuring the move…' : 'The move was not measured.'}</p>
      {since}
    </div>,
    element,
  );
}
