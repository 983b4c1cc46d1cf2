import { inMarket, type SetInMarket } from '../../market/days/marketOn.ts';
import { setLabel, setSubject } from '../../market/quotes.ts';
import { doubt, type Remark, textsOf, unsafe } from '../../market/remarks.ts';
import { oddDays } from '../../studies/oddDays.ts';
import { skewRemarks } from '../../tables/results.ts';
import type { Skew, SkewOptions } from '../../tranches/skew.ts';
import type { Work } from '../core/work.ts';
import type { SkewInputs } from './inputs.ts';
import { skewsByRecovery } from './recoveries.ts';
import type * as tasks from './tasks.ts';

type SkewWork = Work<typeof tasks>;

/** The nearest that there is to the tranche of this rank. */
export const rankIn = ({ tranches }: Skew, rank: number): number => Math.min(rank, tranches.length - 1);

const CORRELATION_WHEN_NONE_SOLVES = 0.3;

/** A tranche's base correlation, or failing that the nearest one below it. */
const correlationNear = ({ tranches }: Skew, at: number): number =>
  tranches.slice(0, at + 1).findLast(({ base }) => base !== null)?.base ?? CORRELATION_WHEN_NONE_SOLVES;

/** Undefined until all have been tried. */
function otherSkews(inputs: SetInMarket<SkewOptions>[], work: SkewWork) {
  const outcomes = inputs.map((input) => work.outcome('skew', input));
  if (outcomes.includes(undefined)) return undefined;
  return {
    skews: outcomes.flatMap((outcome) => outcome?.result ?? []),
    remarks: inputs.flatMap(({ set }, at) => {
      const error = outcomes[at]?.error;
      return error ? unsafe('set-not-drawn', `${setLabel(set)} is not drawn. ${error}`, setSubject(set)) : [];
    }),
  };
}

function oddDayRemarks({ set, checked }: SkewInputs, work: SkewWork): Remark[] {
  return checked.flatMap(({ day, near }) => {
    const solved = near.flatMap((input) => work.result('baseHistory', [input]) ?? []);
    const sets = near.map((input) => input.set);
    const odd = solved.length < near.length ? undefined : oddDays(sets, solved).find(({ date }) => date === day.date);
    if (!odd && !day.isLeftOut) return [];
    const which = day.date === set.date ? day.date : `The move is from ${day.date}, which`;
    const verdict = day.isLeftOut ? 'is left out of histories and moves.' : 'looks odd.';
    const text = [which, verdict, ...textsOf(odd?.remarks ?? [])].join(' ');
    return doubt(day.isLeftOut ? 'day-left-out' : 'odd-day', text, setSubject(day));
  });
}

export function runSkew(inputs: SkewInputs, work: SkewWork) {
  const input = inMarket(inputs.market, { method: inputs.method });
  const detail = inputs.needsDetail ? work.result('detail', input) : undefined;
  const skew = inputs.needsDetail ? detail : work.result('skew', input);
  const move = inputs.move && work.outcome('dayMove', inputs.move.pair);
  const overlaid = otherSkews(inputs.overlaid, work);
  const otherTenors = otherSkews(inputs.otherTenors, work);
  const byRecovery = inputs.byRecovery ? skewsByRecovery(inputs.market, inputs.method, work) : undefined;
  if (!skew) return undefined;

  const correlation = inputs.lossesOf === undefined ? undefined : correlationNear(skew, rankIn(skew, inputs.lossesOf));
  const losses = correlation === undefined ? undefined : work.result('losses', inMarket(input, { correlation }));
  const unsolved = skew.tranches.filter(({ status }) => status === 'no-solution');
  const oddities = oddDayRemarks(inputs, work);
  const remarks = [...oddities, ...(inputs.move?.doubts ?? []), ...skewRemarks(unsolved), ...skew.remarks];
  return { inputs, skew, detail, move, overlaid, otherTenors, byRecovery, losses, oddities, remarks };
}
