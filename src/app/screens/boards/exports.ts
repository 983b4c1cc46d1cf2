import { type Section, sectionOf } from '../../../analyses/core/boards.ts';
import { demand } from '../../../math/errors.ts';
import { STAND_INS } from '../../importing/standIns.ts';
import { inWorkers } from '../../jobs/useRun.ts';
import { printNote, saveNote, saveWorkbook } from '../../report/report.ts';
import { noteTitle } from '../../report/title.ts';
import { activeBoard } from '../../store/boards.ts';
import { currentWorkspace } from '../../store/workspace.ts';

/** Finishes every item of the open board, in view or not, and saves or prints them. */
export async function saveBoard(kind: 'note' | 'handout' | 'workbook' | 'print' | 'print-handout'): Promise<void> {
  const workspace = currentWorkspace();
  const board = activeBoard(workspace);
  demand(board, 'There is no board to export.');
  const sections: Section[] = [];
  // One at a time, so that items that share work find it done.
  for (const item of board.items) sections.push(await sectionOf(item, workspace, STAND_INS, inWorkers()));
  const title = noteTitle(board.name, sections);
  if (kind === 'print' || kind === 'print-handout') return printNote(title, sections, kind === 'print-handout');
  await (kind === 'workbook' ? saveWorkbook(title, sections) : saveNote(title, sections, kind === 'handout'));
}
