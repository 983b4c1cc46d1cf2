import type { ClipboardEvent, KeyboardEvent } from 'react';
import { counted } from '../../../market/units.ts';
import { Table, type TableProps } from '../../components/Table.tsx';
import { attempt, notify } from '../../store/notices.ts';
import { type Block, cellsIn } from './pasting.ts';
import './sheet.css';

const FIELD = 'input[type=text]';

const fieldOf = (target: EventTarget) => (target instanceof HTMLInputElement && target.matches(FIELD) ? target : null);

/** Left and right move the caret within a figure, and leave the cell from its ends or when all of it is selected. */
function fieldBeside(field: HTMLInputElement, key: string): HTMLInputElement | null | undefined {
  const cell = field.closest('td');
  const row = field.closest('tr');
  if (!cell || !row) return undefined;
  const inRow = (other: Element | null) => other?.children.item(cell.cellIndex)?.querySelector<HTMLInputElement>(FIELD);
  if (key === 'ArrowUp') return inRow(row.previousElementSibling);
  if (key === 'ArrowDown' || key === 'Enter') return inRow(row.nextElementSibling);
  const fields = [...row.querySelectorAll<HTMLInputElement>(FIELD)];
  if (key === 'ArrowLeft' && field.selectionStart === 0) return fields[fields.indexOf(field) - 1];
  if (key === 'ArrowRight' && field.selectionEnd === field.value.length) return fields[fields.indexOf(field) + 1];
  return undefined;
}

function onKeyDown(event: KeyboardEvent): void {
  const field = fieldOf(event.target);
  const next = field && !event.shiftKey && fieldBeside(field, event.key);
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.select();
}

/** A table of fields that behaves as a spreadsheet's cells do. `onPaste` throws to refuse a block. */
export function Sheet<Row>({ onPaste, ...table }: TableProps<Row> & { onPaste(block: Block): void }) {
  const paste = (event: ClipboardEvent) => {
    const field = fieldOf(event.target);
    const cells = cellsIn(event.clipboardData.getData('text/plain'));
    const count = cells.flat().length;
    if (!field || count < 2) return;
    event.preventDefault();
    const row = Number(field.closest('tr')?.getAttribute('aria-rowindex')) - 2;
    const column = Number(field.closest('td')?.dataset.place);
    // The field lets go, so that Ctrl+Z undoes the block and not its own typing.
    field.closest<HTMLElement>('.table')?.focus();
    attempt(async () => {
      onPaste({ cells, row, column });
      notify({ text: `Pasted ${counted(count, 'cell')}.` });
    });
  };
  return (
    <div className="sheet" onKeyDown={onKeyDown} onPaste={paste}>
      <Table {...table} />
    </div>
  );
}
