import { useMemo } from 'react';
import { z } from 'zod';
import { labelOf, menuOf, type Menu, type Notionals } from '../../../book/menu.ts';
import type { Board } from '../../../copulas/implied/view.ts';
import type { Desk } from '../../../workspace/schema.ts';
import { arrived, useJob, type Outcome } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { shapeOf } from './useShaping.ts';
import { ticketLegs } from '../../../book/outlook.ts';
import type { Marking } from '../../../book/ticketRisk.ts';

const arrangement = z.object({
  budget: z.number().positive(),
  limit: z.number().positive(),
  confidence: z.number().min(0.5).max(0.999),
  isDeltaNeutral: z.boolean(),
  isAcrossTenors: z.boolean(),
});
const FIRST: z.infer<typeof arrangement> = {
  budget: 1e6,
  limit: 5e7,
  confidence: 0.99,
  isDeltaNeutral: false,
  isAcrossTenors: false,
};

export const useTradeLimits = () => useArrangement('implied/trade', arrangement, FIRST);

export interface DraftTrade {
  /** On the stored view, and not on a drag under way. */
  menu: Menu;
  /** The user's own ticket where there is one, and otherwise the best trade. Absent until that is found. */
  notionals?: Notionals;
  isOwn: boolean;
  search: Outcome<Notionals>;
}

export function useTrade(board: Board, desk: Desk, marking: Marking): DraftTrade {
  const [{ isAcrossTenors, isDeltaNeutral, ...limits }] = useTradeLimits();
  const menu = useMemo(() => menuOf(board, shapeOf(board, desk)), [board, desk]);
  const own = menu.offers.map(({ label }) => desk.ticket.find(({ quote }) => quote === label)?.notional ?? 0);
  const isOwn = own.some((notional) => notional !== 0);
  const allowed = isAcrossTenors
    ? undefined
    : board.instruments.filter(({ tenor }) => tenor === board.tenor).map(labelOf);
  const isSearching = !isOwn && desk.view !== undefined;
  const units = ticketLegs(
    board,
    menu,
    own.map(() => 1),
  );
  const deltas = useJob('legEquivalents', isSearching && isDeltaNeutral ? { marking, legs: units } : undefined);
  const [known] = arrived([deltas]);
  const isWaiting = isSearching && isDeltaNeutral && !known;
  const found = useJob(
    'bestTrade',
    isSearching && !isWaiting
      ? { menu, limits: { ...limits, allowed, deltas: isDeltaNeutral ? known : undefined } }
      : undefined,
  );
  const search = isWaiting ? { ...deltas, result: undefined } : found;
  const best = search.result?.length === own.length && !search.isCancelled ? search.result : undefined;
  return { menu, notionals: isOwn || !desk.view ? own : best, isOwn, search };
}
