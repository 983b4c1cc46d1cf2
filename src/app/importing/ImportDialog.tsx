import { useMemo } from 'react';
import { Dialog } from '../components/Dialog.tsx';
import { useWorkspace } from '../store/workspace.ts';
import { acceptImport, cancelImport, correct, type PendingTable, planOf, usePending } from './pending.ts';
import { TablePreview } from './TablePreview.tsx';
import { likelyIndices } from './unnamedQuotes.ts';

function IndexQuestion({ table, likely }: { table: PendingTable; likely: string[] }) {
  if (likely.length === 0) return null;
  return (
    <div className="notes warning move" role="status">
      <p>
        {table.reading.source} names no index, so it would start a new one. Its strikes are those of one that you have.
      </p>
      {likely.map((index) => (
        <button key={index} onClick={() => correct(table, { ...table.options, index })}>
          It is {index}
        </button>
      ))}
    </div>
  );
}

export default function ImportDialog() {
  const tables = usePending((state) => state.tables);
  const workspace = useWorkspace((whole) => whole);
  // What is settled already can value the trades, while other tables wait for an answer.
  const merged = useMemo(() => {
    const settled = tables.filter(({ reading, isReading }) => reading.data && !isReading);
    const partial = settled.some(({ reading }) => reading.kind === 'trades') ? planOf(workspace, settled) : '';
    return typeof partial === 'string' ? workspace : partial.workspace;
  }, [workspace, tables]);
  if (tables.length === 0) return null;
  const plan = planOf(workspace, tables);
  const footer = (
    <>
      <p aria-live="polite">{typeof plan === 'string' ? plan : plan.changes.join(' ')}</p>
      <button onClick={cancelImport}>Cancel</button>
      <button
        className="primary"
        disabled={typeof plan === 'string'}
        onClick={() => typeof plan !== 'string' && acceptImport(tables, plan)}
      >
        Import
      </button>
    </>
  );
  return (
    <Dialog title="Check what was understood" isWide className="import" footer={footer} onClose={cancelImport}>
      <div className="import-tables">
        {tables.map((table) => (
          <IndexQuestion
            key={`index ${table.id}`}
            table={table}
            likely={table.isSkipped ? [] : likelyIndices(workspace, table.reading)}
          />
        ))}
        {tables.map((table) => (
          <TablePreview key={table.id} table={table} workspace={merged} isAlone={tables.length === 1} />
        ))}
      </div>
    </Dialog>
  );
}
