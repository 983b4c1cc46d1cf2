import type { ComponentProps } from 'react';
import type { Analysis } from '../../analyses/core/record.ts';
import { Fold } from '../components/Fold.tsx';
import { Cards, shownOf } from './Cards.tsx';
import type { View } from './useAnalysis.ts';

interface Props<Some extends Analysis> extends Pick<ComponentProps<typeof Cards>, 'recolumn'> {
  of: View<Some>;
  title: string;
  ids: string[];
}

/** Detail beneath a screen's answer. With none of these parts there is no fold. */
export function FoldedCards<Some extends Analysis>({ of, title, ids, recolumn }: Props<Some>) {
  if (ids.every((id) => shownOf(of, id).length === 0)) return null;
  return (
    <Fold title={title}>
      <Cards {...{ of, ids, recolumn }} />
    </Fold>
  );
}
