// What a board rests on: each source, assumption and data issue once.
import type { Section } from '../../analyses/core/boards.ts';
import type { Part } from '../../analyses/core/parts.ts';
import { distinctRemarks, type Remark, textsOf } from '../../market/remarks.ts';
import { groupBy, unique } from '../../math/arrays.ts';

const sourceLines = ({ assumptions, remarks }: Part): string[] => [
  ...assumptions,
  ...textsOf(remarks.filter(({ severity }) => severity === 'assumption')),
];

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

const OPENING_WORDS = 5;

/** A note prints no title over a headline, so a reader knows it by its first words. */
function nameOf(part: Part, title: string): string {
  if (part.kind !== 'headline' || title !== part.title) return title;
  const words = part.text.split(' ');
  return `“${words.slice(0, OPENING_WORDS).join(' ')}${words.length > OPENING_WORDS ? '…' : ''}”`;
}

/** Parts of one name are told apart by their order. */
export function namedParts(sections: Section[]): { name: string; part: Part }[] {
  const all = sections.flatMap(({ title, parts }) =>
    parts.map((part) => ({ name: nameOf(part, (parts.length === 1 && title) || part.title), part })),
  );
  return all.map((own) => {
    const alike = all.filter(({ name }) => name === own.name);
    return alike.length > 1 ? { ...own, name: `${own.name} (${alike.indexOf(own) + 1} of ${alike.length})` } : own;
  });
}

export const titlesOf = (parts: { name: string }[]): string => unique(parts.map(({ name }) => name)).join('; ');

/** The lines that every part rests on, and then the others, each under the titles of the parts that it is true of. */
export function sourceParagraphs(sections: Section[], linesOf = sourceLines): { of?: string; text: string }[] {
  const parts = namedParts(sections).map(({ name, part }) => ({ name, lines: linesOf(part) }));
  const holdersOf = (line: string) => parts.flatMap(({ lines }, at) => (lines.includes(line) ? at : []));
  const labelOf = (holders: number[]) => {
    const [own, others] = [true, false].map((isOwn) => parts.filter((_, at) => holders.includes(at) === isOwn));
    if (others.length === 0) return undefined;
    return own.length > others.length + 1 ? `All but ${titlesOf(others)}` : titlesOf(own);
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
