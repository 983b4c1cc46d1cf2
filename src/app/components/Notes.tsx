import { withTrueMinus } from '../../market/money.ts';

const items = (notes: string[]) => notes.map((note, i) => <li key={i}>{withTrueMinus(note)}</li>);

export function Notes({ notes, isWarning, shown = 5 }: { notes: string[]; isWarning?: boolean; shown?: number }) {
  if (notes.length === 0) return null;
  return (
    <div className={isWarning ? 'notes warning wide' : 'notes wide'}>
      <ul>{items(notes.slice(0, shown))}</ul>
      {notes.length > shown && (
        <details>
          <summary>{notes.length - shown} more</summary>
          <ul>{items(notes.slice(shown))}</ul>
        </details>
      )}
    </div>
  );
}
