// What changed since an earlier date, for the analyses that lead with it.
import { trancheColour } from '../../charts/palette.ts';
import { inMarket, type SetInMarket } from '../../market/days/marketOn.ts';
import { isWarning, labelled, type Remark, textsOf, unsafe } from '../../market/remarks.ts';
import { bpText, fixed } from '../../market/units.ts';
import type { DayMove } from '../../studies/move.ts';
import { moveSentence } from '../../studies/moveSentence.ts';
import { moveColumns } from '../../tables/moveResults.ts';
import type { SkewOptions } from '../../tranches/skew.ts';
import { historyOf } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { type Content, headline, table } from '../core/parts.ts';
import type { Offer } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import type { Outcome } from '../core/work.ts';

export interface MoveInputs {
  /** The dates that it could be measured from, newest first. */
  earlier: string[];
  pair: { before: SetInMarket<SkewOptions>; after: SetInMarket<SkewOptions> };
  /** What is amiss with the earlier date's market alone, which shows as part of the move. */
  doubts: Remark[];
}

/** Undefined where the set has no earlier date. */
export function readMove(
  source: Source,
  set: StoredSet,
  { since, method }: { since?: string } & Pick<SkewOptions, 'method'>,
): MoveInputs | undefined {
  const earlier = historyOf(source, set)
    .sets.filter(({ date }) => date < set.date)
    .reverse();
  const start = earlier.find(({ date }) => date === since) ?? earlier.at(0);
  if (!start) return undefined;
  const [before, after] = [start, set].map((day) => source.marketOf(day));
  return {
    earlier: earlier.map(({ date }) => date),
    pair: { before: inMarket(before, { method }), after: inMarket(after, { method }) },
    doubts: before.remarks
      .filter((remark) => isWarning(remark) && after.remarks.every(({ code }) => code !== remark.code))
      .map((remark) => labelled(start.date, remark)),
  };
}

export function sinceOffer({ earlier, pair }: MoveInputs): Offer {
  const { date } = pair.before.set;
  return {
    among: [[undefined, 'Since the date before'], ...earlier.slice(1).map((day) => [day, `Since ${day}`] as const)],
    inUse: date === earlier[0] ? undefined : date,
  };
}

export const moveHeadline = ({ pair }: MoveInputs, { result, error = '' }: Outcome<DayMove>): Content =>
  result
    ? headline(moveSentence(result))
    : headline(`The move since ${pair.before.set.date} cannot be measured.`, {
        remarks: [unsafe('move-not-measured', error)],
      });

export function moveTable({ from, to, tranches, indexSpread, indexPrice, remarks }: DayMove): Content {
  const level = (side: 'before' | 'after') =>
    indexPrice ? fixed(indexPrice[side] ?? NaN, 2) : bpText(indexSpread[side] ?? NaN);
  const course = `From ${from} to ${to} the index went from ${level('before')} to ${level('after')}.`;
  return table('What changed', moveColumns(indexPrice !== undefined), tranches, {
    colourOf: trancheColour,
    caption: [course, ...textsOf(remarks)].join(' '),
    isWide: true,
  });
}
