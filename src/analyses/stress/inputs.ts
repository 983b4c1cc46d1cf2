import { unique } from '../../math/arrays.ts';
import { isViewChoice, viewChosen } from '../../workspace/desks.ts';
import type { Wants } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import { type Held } from '../shared/liveBook.ts';
import { readQuoteChecks } from '../shared/oddQuotes.ts';
import { readPastDays } from '../shared/pastDays.ts';
import type { KeptStress, Stress } from './moves.ts';

export interface Asked {
  own: Stress;
  kept: KeptStress[];
  worstDay: boolean;
  checksQuotes?: boolean;
  ladderRecovery?: number;
}

export const OWN_PARTS = ['outcome', 'stresses', 'stress-by-trade'];
export const RANKED_PARTS = ['worst', 'hurt'];
export const LADDER_PARTS = ['first-defaults', 'ladder', 'hits'];

export function readStresses(source: Source, held: Held, asked: Asked, wants: Wants) {
  const { date, holdings } = held;
  const needs = {
    ranked: wants(...RANKED_PARTS),
    moves: wants('stresses', 'stress-by-trade'),
    grid: wants('grid'),
    ladder: wants(...LADDER_PARTS),
  };
  const own = needs.ranked || wants(...OWN_PARTS) ? asked.own : {};
  const kept = needs.ranked ? asked.kept : [];
  const worstDay = needs.ranked && asked.worstDay;
  const stresses = [own, ...kept.map(({ stress }) => stress)];
  const isRepeated = (day: string) => (worstDay && day <= date) || stresses.some(({ pastDay }) => pastDay === day);
  const views = unique(stresses.flatMap(({ view }) => (view && isViewChoice(view) ? view : []))).flatMap((choice) =>
    holdings.flatMap(({ label, days }) => {
      const set = days.find((day) => day.date === date)?.tenors[0].set;
      const view = set && viewChosen(source.deskOf(set), choice);
      return view ? { label, choice, view } : [];
    }),
  );
  const histories = readPastDays(source, held, isRepeated);
  const [from = date] = histories.flatMap(({ days }) => days.at(0)?.since ?? []).sort();
  const checks = asked.checksQuotes ? readQuoteChecks(source, held, from) : [];
  return { ...held, needs, own, kept, worstDay, ladderRecovery: asked.ladderRecovery, histories, checks, views };
}

export type StressInputs = ReturnType<typeof readStresses>;
