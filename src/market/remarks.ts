// What a result has to say besides its numbers. Logic reads a remark's code, severity and subject, and never its text.
import { groupBy } from '../math/arrays.ts';
import { counted } from './units.ts';

/**
 * - `assumption`: how the figure was made. Nothing is wrong.
 * - `doubt`: the data may not be what its owner thinks, whichever figure is drawn from it.
 * - `unsafe`: this very figure should not be relied on, as when a fit is inexact or a solver has failed.
 */
export type Severity = 'assumption' | 'doubt' | 'unsafe';

/** What a remark is about, where that is narrower than the whole result. */
export interface RemarkSubject {
  file?: string;
  index?: string;
  tenor?: string;
  date?: string;
  /** A credit, a series or a group. */
  name?: string;
  /** A trade's id. */
  trade?: string;
}

export interface Remark {
  /** The kind of remark, in kebab case, such as `stale-curve`. It stays when the text is reworded. */
  code: string;
  severity: Severity;
  subject?: RemarkSubject;
  /** Whole sentences, which can be read without the subject. */
  text: string;
}

const remarkOf =
  (severity: Severity) =>
  (code: string, text: string, subject?: RemarkSubject): Remark => ({
    code,
    severity,
    ...(subject && { subject }),
    text,
  });

export const assumption = remarkOf('assumption');
export const doubt = remarkOf('doubt');
export const unsafe = remarkOf('unsafe');

/** For lists written as `[isSo && doubt(...), ...]`. */
export const isRemark = (entry: Remark | false | 0 | '' | null | undefined): entry is Remark => Boolean(entry);

/** A doubt, or worse. */
export const isWarning = ({ severity }: Remark): boolean => severity !== 'assumption';

export const isUnsafe = ({ severity }: Remark): boolean => severity === 'unsafe';

/** A remark told as part of a larger result, with a label before its text that says which part it is about. */
export const labelled = (label: string, remark: Remark, subject?: RemarkSubject): Remark => ({
  ...remark,
  ...(subject && { subject: { ...subject, ...remark.subject } }),
  text: `${label}: ${remark.text}`,
});

/** Each remark once, in the order of first appearance. Remarks that say the very same thing are one. */
export const distinctRemarks = (remarks: Remark[]): Remark[] =>
  [...groupBy(remarks, ({ text }) => text).values()].map(([first]) => first);

/** Those that have not been said already. */
export const without = (remarks: Remark[], said: Remark[]): Remark[] =>
  remarks.filter(({ text }) => !said.some((other) => other.text === text));

/** The first of several remarks of one kind, which stands for them all. */
export const andMoreLikeIt = ([first, ...others]: Remark[]): Remark =>
  others.length > 0
    ? { ...first, text: `${first.text} (And ${counted(others.length, 'more', 'more')} like it.)` }
    : first;

export const textsOf = (remarks: Remark[]): string[] => remarks.map(({ text }) => text);

/** A result as the library and the commands give it. */
export function withNotes<Result extends { remarks: Remark[] }>(result: Result): Result & { notes: string[] } {
  const remarks = distinctRemarks(result.remarks);
  return { ...result, notes: textsOf(remarks), remarks };
}
