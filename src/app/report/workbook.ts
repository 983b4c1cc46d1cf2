// A board as one workbook: its words on the first sheet, and each chart's or table's figures on a sheet of their own.
import type { Section } from '../../analyses/core/boards.ts';
import { figuresOf, footersOf } from '../../analyses/core/parts.ts';
import type { Cell, NamedReport } from '../../tables/report.ts';

export function sheetsOf(name: string, sections: Section[]): NamedReport[] {
  const sheets: NamedReport[] = [];
  const rows = sections.flatMap(({ title, text, answer, parts, problem }): Cell[][] => {
    const results = parts.map((part) => {
      const footers = footersOf(part);
      if (part.kind === 'headline') return [title, part.text, part.asOf, footers.join('\n')];
      sheets.push({ name: `${sheets.length + 1} ${title || part.title}`, report: { ...figuresOf(part), footers } });
      return [title, `See sheet ${sheets.length}.`, part.asOf];
    });
    const words = (line?: string) => (line ? [[title, line]] : []);
    return [...words(text), ...words(problem), ...results, ...words(answer && `Answer: ${answer}`)];
  });
  return [{ name: 'Board', report: { headers: ['Item', name, 'Index and date', 'Assumptions'], rows } }, ...sheets];
}
