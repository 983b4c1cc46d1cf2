// What a printed note says of its sources, in a few lines. The exported page and the workbook say it all.
import type { Section } from '../../analyses/core/boards.ts';
import type { Part } from '../../analyses/core/parts.ts';
import { textsOf } from '../../market/remarks.ts';
import { counted } from '../../market/units.ts';
import { groupBy, unique } from '../../math/arrays.ts';
import { dataIssuesOf, namedParts, runOn, sourceParagraphs, titlesOf } from './sources.ts';

/** What is done to any data of its kind, or is part of a model that is named, and involves no choice or guess. */
const ROUTINE = new Set([
  'pool-scaled',
  'index-curve',
  'weekends-left-out',
  'holidays-left-out',
  'thin-days-left-out',
  'quotes-outside-panels',
  'exact-fit',
  'cds-repriced',
  'names-scaled',
  'names-missed',
  'joint-prior',
  'falling-recovery',
]);

/** Lines that a part's own index and date stand for. */
const IMPLIED_BY_HEADING = /^(Terms: |Book as of |Each quote set is on |Profit of )/;

/** The lines of one day's market, which most parts share. A group is what is printed of it. */
const MARKET_LINES = [
  { lead: 'Quotes: ', pattern: /^Quotes: .+?, from (.+)$/ },
  { lead: 'Pool: ', pattern: /^Pool: (.+)$/ },
  { lead: '', pattern: /^Assumptions: (\w+ conventions), ([^;]+), ([^,;]+ recovery)$/ },
  { lead: 'Base correlation method: ', pattern: /^Base correlation method: (.+)$/ },
];

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Each setting as most parts have it, with any part that differs in brackets. */
function marketLines(sections: Section[]): string[] {
  return MARKET_LINES.flatMap(({ lead, pattern }) => {
    const holders = namedParts(sections).flatMap(({ name, part }) =>
      part.assumptions.flatMap((line) => {
        const settings = pattern.exec(line)?.slice(1);
        return settings ? { name, settings } : [];
      }),
    );
    if (holders.length === 0) return [];
    const clauses = holders[0].settings.map((_, at) => {
      const kinds = [...groupBy(holders, ({ settings }) => settings[at])];
      const [[usual], ...others] = kinds.sort(([, some], [, more]) => more.length - some.length);
      const exceptions = others.map(([setting, own]) => `${titlesOf(own)}: ${setting}`);
      return exceptions.length > 0 ? `${usual} (${exceptions.join('. ')})` : usual;
    });
    return capitalised(lead + clauses.join(', '));
  });
}

/** In characters. A shorter first sentence, such as "No exact fit.", says too little alone. */
const LEAST_OPENING = 40;

/** A remark gives its finding first, and then the detail or the advice. */
function openingOf(text: string): string {
  const end = text.slice(LEAST_OPENING).search(/(?<=\.) (?=[A-Z])/);
  return end < 0 ? text : text.slice(0, LEAST_OPENING + end);
}

const ownLines = ({ assumptions, remarks }: Part): string[] => [
  ...assumptions.filter(
    (line) => !IMPLIED_BY_HEADING.test(line) && !MARKET_LINES.some(({ pattern }) => pattern.test(line)),
  ),
  ...textsOf(remarks.filter(({ severity, code }) => severity === 'assumption' && !ROUTINE.has(code))).map(openingOf),
];

export function briefParagraphs(sections: Section[]): { of?: string; text: string }[] {
  const issues = dataIssuesOf(sections);
  return [
    { text: runOn(marketLines(sections)) },
    ...sourceParagraphs(sections, ownLines),
    { of: counted(issues.length, 'data issue'), text: runOn(unique(issues.map(openingOf))) },
  ].filter(({ text }) => text !== '');
}
