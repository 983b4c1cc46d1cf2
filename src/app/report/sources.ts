// The foot of a note: each source, assumption and data issue once.
import type { Section } from '../../analyses/core/boards.ts';
import type { Part } from '../../analyses/core/parts.ts';
import { type Severity, textsOf } from '../../market/remarks.ts';
import { groupBy, unique } from '../../math/arrays.ts';

const said = ({ remarks }: Part, wanted: Severity) => textsOf(remarks.filter(({ severity }) => severity === wanted));

const sentence = (line: string): string => (/[.?!)]$/.test(line) ? line : `${line}.`);

/** The lines that every part rests on, and then the others, each under the titles of the parts that it is true of. */
export function sourceParagraphs(sections: Section[]): { of?: string; text: string }[] {
  const parts = sections.flatMap(({ title, parts: own }) =>
    own.map((part) => ({
      name: (own.length === 1 && title) || part.title,
      lines: [...part.assumptions, ...said(part, 'assumption')],
    })),
  );
  const holdersOf = (line: string) => parts.flatMap(({ lines }, at) => (lines.includes(line) ? at : []));
  return [...groupBy(unique(parts.flatMap(({ lines }) => lines)), (line) => holdersOf(line).join()).values()]
    .map((lines) => ({ holders: holdersOf(lines[0]), text: lines.map(sentence).join(' ') }))
    .sort((one, other) => other.holders.length - one.holders.length)
    .map(({ holders, text }) => ({
      of: holders.length < parts.length ? unique(holders.map((at) => parts[at].name)).join('; ') : undefined,
      text,
    }));
}

/** One that only repeats another, with a label before it, is left out. */
export function dataIssuesOf(sections: Section[]): string[] {
  const texts = unique(sections.flatMap(({ parts }) => parts.flatMap((part) => said(part, 'doubt'))));
  return texts.filter((text) => !texts.some((other) => other !== text && text.endsWith(other)));
}
