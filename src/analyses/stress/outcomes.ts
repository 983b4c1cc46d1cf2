// One stress on some of a book's holdings: what each trade makes.
import type { LiveBook } from '../../book/live.ts';
import type { Stressed } from '../../book/stress.ts';
import { assumption, isRemark, labelled, type Remark, unsafe } from '../../market/remarks.ts';
import { someOf } from '../../market/units.ts';
import { sum } from '../../math/arrays.ts';
import { demand, orWhyNot } from '../../math/errors.ts';
import { isViewChoice } from '../../workspace/desks.ts';
import type { Work } from '../core/work.ts';
import { whenAll } from '../shared/liveBook.ts';
import { checkNames, type Credits, nameStressOf } from './credits.ts';
import type { StressInputs } from './inputs.ts';
import type { KeptStress, Stress } from './moves.ts';
import type * as tasks from './tasks.ts';

export interface Outcome extends KeptStress {
  /** By trade. One that cannot be priced has no entry. */
  profits: Map<string, number>;
  remarks: Remark[];
}

/** A holding, with the names that all holdings of its currency hold. */
export interface Subject {
  book: LiveBook;
  own: Credits;
  inCurrency: Credits;
}

/** Undefined where none of the trades can be priced. */
export const profitOf = ({ profits }: Pick<Outcome, 'profits'>, trades: { id: string }[]): number | undefined =>
  trades.some(({ id }) => profits.has(id)) ? sum(trades.map(({ id }) => profits.get(id) ?? 0)) : undefined;

/** Why a stress means nothing on this book, if it does not. */
export function problemWith(stress: Stress, credits: Credits, { histories, views }: StressInputs): string | undefined {
  const { pastDay, view, slope } = stress;
  const problem = orWhyNot(() => {
    checkNames(stress, credits);
    demand(!slope || credits.tenors > 1, "The slope of the index's curve needs quotes at two tenors or more.");
    demand(
      !pastDay || histories.some(({ dates }) => dates.includes(pastDay)),
      `No index of the book has quotes on both ${pastDay} and a date before it.`,
    );
    demand(
      !isViewChoice(view) || views.some(({ choice }) => choice === view),
      'No index of the book has that view. Shape one on Implied.',
    );
  });
  return problem ?? undefined;
}

function stressedOn(subject: Subject, stress: Stress, inputs: StressInputs, work: Work<typeof tasks>) {
  const { book, own, inCurrency } = subject;
  const { label } = book;
  const { spreads, slope, correlations, skew, days, pastDay: date, view: choice } = stress;
  const refused = (reason: string): Stressed => ({ profits: book.trades.map(() => reason), remarks: [] });

  const pastDay = inputs.histories.find((index) => index.label === label)?.days.find((day) => day.date === date);
  if (date && !pastDay) return refused(`${label} has no quotes on both ${date} and a date before it.`);
  const stated = choice && !isViewChoice(choice) ? work.outcome('viewInWords', { book, text: choice }) : {};
  if (!stated || stated.error) return stated && refused(stated.error ?? '');
  const view = stated.result ?? inputs.views.find((kept) => kept.label === label && kept.choice === choice)?.view;

  const moves = { spreads, slope, correlations, skew, days, ...nameStressOf(stress, inCurrency.names) };
  const stressed = work.result('stressBook', { book, stress: moves, pastDay, view });
  const isOnNames = Boolean(stress.dispersion ?? stress.widen ?? stress.defaults);
  const remarks = [
    choice && !view && unsafe('no-such-view', `${label} has no such view, so its trades do not move with it.`),
    isOnNames &&
      own.equalNames > 0 &&
      assumption(
        'no-members',
        `Pools of equal names on ${label} hold no named credit, so moves of names pass them by.`,
      ),
  ].filter(isRemark);
  return stressed && { ...stressed, remarks: [...stressed.remarks, ...remarks] };
}

/** Undefined until it has been priced. */
export function outcomeOf(
  named: KeptStress,
  subjects: Subject[],
  inputs: StressInputs,
  work: Work<typeof tasks>,
): Outcome | undefined {
  const stressed = whenAll(subjects.map((subject) => stressedOn(subject, named.stress, inputs, work)));
  if (!stressed) return undefined;
  const trades = subjects.flatMap(({ book }, at) =>
    book.trades.map(({ id }, place) => ({ id, profit: stressed[at].profits[place] })),
  );
  const failed = trades.filter(({ profit }) => typeof profit === 'string');
  const gap =
    failed.length > 0 &&
    unsafe(
      'stress-unpriced',
      `${someOf(failed.map(({ id }) => id))} cannot be priced, and the total is without ${failed.length > 1 ? 'them' : 'it'}. ${failed[0].profit}`,
    );
  return {
    ...named,
    profits: new Map(trades.flatMap(({ id, profit }) => (typeof profit === 'number' ? [[id, profit]] : []))),
    remarks: [gap, ...stressed.flatMap(({ remarks }) => remarks)]
      .filter(isRemark)
      .map((remark) => (remark.code === 'no-members' ? remark : labelled(named.name, remark))),
  };
}
