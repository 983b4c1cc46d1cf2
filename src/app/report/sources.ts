// The foot of a note: each source, assumption and data issue once.
import type { Section } from '../../analyses/core/boards.ts';
import type { Part } from '../../analyses/core/parts.ts';
import { distinctRemarks, type Remark, textsOf } from '../../market/remarks.ts';
import { groupBy, unique } from '../../math/arrays.ts';

/** What is done to any data of its kind, and involves no choice or guess. */
const ROUTINE = new Set([
  'pool-scaled',
  'weekends-left-out',
  'holidays-left-out',
  'thin-days-left-out',
  'quotes-outside-panels',
]);

const assumed = ({ remarks }: Part, isRoutine: boolean): string[] =>
  textsOf(remarks.filter(({ severity, code }) => severity === 'assumption' && ROUTINE.has(code) === isRoutine));

const sourceLines = (part: Part): string[] => [...part.assumptions, ...assumed(part, false)];

export const routineLines = (part: Part): string[] => assumed(part, true);

const sentence = (line: string): string => (/[.?!]\)?$/.test(line) ? line : `${line}.`);

const labelIn = (line: string): string | undefined => /^[^:.]+: /.exec(line)?.[0];

/** Lines that follow one another under one label, such as "CDS: ", give it once. */
export const runOn = (lines: string[]): string =>
  lines
    .map((line, at) => {
      const label = labelIn(line);
      const rest = label && label === labelIn(lines[at - 1] ?? '') ? line.slice(label.length) : line;
      return sentence(rest);
    })
    .join(' ');

const undated = (text: string): string => text.replace(/\d{4}-\d\d-\d\d/g, '');

/** The lines that every part rests on, and then the others, each under the titles of the parts that it is true of. */
export function sourceParagraphs(sections: Section[], linesOf = sourceLines): { of?: string; text: string }[] {
  const parts = sections.flatMap(({ title, parts: own }) =>
    own.map((part) => ({
      name: (own.length === 1 && title) || part.title,
      lines: linesOf(part),
    })),
  );
  const holdersOf = (line: string) => parts.flatMap(({ lines }, at) => (lines.includes(line) ? at : []));
  const namesOf = (some: typeof parts) => unique(some.map(({ name }) => name)).join('; ');
  const labelOf = (holders: number[]) => {
    const [own, others] = [true, false].map((isOwn) => parts.filter((_, at) => holders.includes(at) === isOwn));
    if (others.length === 0) return undefined;
    return own.length > others.length + 1 ? `All but ${namesOf(others)}` : namesOf(own);
  };
  return [...groupBy(unique(parts.flatMap(({ lines }) => lines)), (line) => holdersOf(line).join()).values()]
    .map((lines) => ({ holders: holdersOf(lines[0]), text: runOn(lines) }))
    .sort((one, other) => other.holders.length - one.holders.length)
    .map(({ holders, text }) => ({
      of: labelOf(holders),
      text,
    }));
}

/** A history tells again, under a date's label, what that date's own result has said. That is left out. */
export function dataIssuesOf(sections: Section[]): string[] {
  const all = sections.flatMap(({ parts }) => parts.flatMap(({ remarks }) => remarks));
  const doubts = distinctRemarks(all.filter(({ severity }) => severity === 'doubt'));
  const isRetold = ({ code, text }: Remark) =>
    doubts.some(
      (other) =>
        other.code === code &&
        other.text !== text &&
        undated(text).includes(undated(other.text)) &&
        other.text.length < text.length,
    );
  return textsOf(doubts.filter((remark) => !isRetold(remark)));
}
