// A board as one workbook: its words on the first sheet, and each chart's or table's figures on a sheet of their own.
import type { NamedReport, Report } from '../../tables/report.ts';
import { chartReport } from '../../charts/spec.ts';
import { download, FILE_TYPES, fileStem } from '../components/download.ts';
import { runJob } from '../jobs/runner.ts';
import { sharedAssumptions, statedBy } from './content.ts';
import { partOf } from './parts.ts';
import { isUnfinished, UNFINISHED } from './report.ts';

const isShown = (source: Element): boolean => source.checkVisibility();

function figuresIn(panel: Element): Report | undefined {
  const footers = statedBy(panel);
  for (const holder of panel.querySelectorAll('.tools > span, .table')) {
    const part = partOf(holder);
    if (part && 'chart' in part) return chartReport(part.chart, footers);
    if (part && 'table' in part) return { ...part.figures(), footers };
  }
  return undefined;
}

export async function saveBoardWorkbook(board: HTMLElement): Promise<void> {
  const name = board.dataset.name ?? 'Board';
  const sheets: NamedReport[] = [];
  const rows = [...board.querySelectorAll('.board-item')].flatMap((item) => {
    const title = item.querySelector('.board-title')?.textContent ?? '';
    const words = [
      ...item.querySelectorAll('.board-text, .headline, .warning:not(:has(li, p)), .warning :is(li, p), .problem'),
    ]
      .filter((line) => line.matches('.board-text') || isShown(line))
      .map(({ textContent }) => textContent);
    const report = [...item.querySelectorAll('.panel')].map(figuresIn).find(Boolean);
    if (report) sheets.push({ name: `${sheets.length + 1} ${title}`, report });
    return [...words, ...(report ? [`See sheet ${sheets.length}.`] : [])].map((text) => [title, text]);
  });
  const footers = [...(isUnfinished(board) ? [UNFINISHED] : []), ...sharedAssumptions(board)];
  const bytes = await runJob('exportWorkbook', [
    { name: 'Board', report: { headers: ['Item', name], rows, footers } },
    ...sheets,
  ]);
  download(`${fileStem(name)}.xlsx`, bytes, FILE_TYPES.xlsx);
}
