import { useEffect, useState } from 'react';
import { type Card, cardsIn, type Version } from '../../../workspace/documents/shelf.ts';
import { Panel } from '../../components/Panel.tsx';
import { Table, type TableColumn } from '../../components/Table.tsx';
import { TextField } from '../../components/TextField.tsx';
import { usePersistence } from '../../store/autosave.ts';
import { transact } from '../../store/database.ts';
import { canUseDisk, keepInFile, openKeptFile, stopKeepingFile, useDiskFile } from '../../store/diskFile.ts';
import { attempt } from '../../store/notices.ts';
import { ask } from '../../store/question.ts';
import { session, useOpen } from '../../store/workspace.ts';
import { downloadDocument, openDocument, openWorkspace, warnOfLost } from '../../store/workspaceFiles.ts';

/** Swedish writes local times as YYYY-MM-DD HH:MM:SS, like every other date here. */
const timeText = (time: number): string => new Date(time).toLocaleString('sv-SE');

const action = (label: string, of: string, run: () => Promise<unknown>) => (
  <button aria-label={`${label} ${of}`} onClick={() => attempt(run)}>
    {label}
  </button>
);

function Versions({ card }: { card: Card }) {
  const columns: TableColumn<Version>[] = [
    { header: 'Saved', value: ({ savedAt }) => timeText(savedAt) },
    {
      header: 'Holds',
      value: ({ summary, isOriginal }) => (isOriginal ? 'The original, with its damaged parts' : summary),
    },
    {
      header: 'Actions',
      value: () => undefined,
      render: ({ revision, isOriginal }) => (
        <div className="buttons in-a-row">
          {' '}
          {!isOriginal &&
            action('Restore', `version ${revision}`, async () => warnOfLost(await session.restore(revision)))}
          {action('Download', isOriginal ? 'the original' : `version ${revision}`, () =>
            downloadDocument(card, revision),
          )}
        </div>
      ),
    },
  ];
  return (
    <Panel
      title="Earlier versions"
      isWide
      caption={`Of “${card.name}”. One is kept each time that you come back to change it, and every ten minutes as you work. Undo takes a restore back.`}
    >
      {card.versions.length > 0 && <Table title="Earlier versions" columns={columns} rows={card.versions} />}
    </Panel>
  );
}

function OnDisk() {
  const name = useDiskFile((file) => (file.state === 'detached' ? undefined : file.name));
  return (
    <Panel
      title="On disk"
      isWide
      caption={
        name
          ? `This workspace is also written to ${name} as it changes.`
          : 'A workspace can also live in a file, which is written as it changes.'
      }
    >
      <div className="buttons">
        {name ? (
          <button onClick={() => attempt(stopKeepingFile)}>Stop writing the file</button>
        ) : (
          <button onClick={() => attempt(keepInFile)}>Keep it in a file</button>
        )}
        <button onClick={() => attempt(() => openKeptFile(openWorkspace))}>Open a file and keep it there</button>
      </div>
    </Panel>
  );
}

export function Workspaces() {
  const { id, name, card } = useOpen();
  const isPersistent = usePersistence();
  const [stored, setStored] = useState<Card[]>([]);
  const refresh = () => transact(cardsIn).then(setStored);
  useEffect(() => attempt(refresh), [id, name, card]);
  const own = stored.find((other) => other.id === id) ?? {
    id,
    name,
    revision: 0,
    savedAt: 0,
    summary: 'Not stored',
    versions: [],
  };

  const cards = [own, ...stored.filter((other) => other !== own)];

  const remove = async (doomed: Card) => {
    const text = 'Its earlier versions go with it, and it cannot be brought back.';
    if (await ask({ title: `Delete “${doomed.name}”?`, text, action: 'Delete' }))
      await session.remove(doomed.id).then(refresh);
  };
  const rename = (renamed: Card, text: string) => {
    const renaming = session.rename(renamed.id, text);
    attempt(() => renaming.then(refresh));
  };
  const columns: TableColumn<Card>[] = [
    {
      header: 'Name',
      value: (row) => row.name,
      render: (row) => (
        <div className="workspace-name">
          <TextField
            key={row.id}
            label={`Name of ${row.name}`}
            isLabelUnseen
            isDeferred
            text={row.name}
            onCommit={(text) => rename(row, text)}
          />
          <small className="wrapped">{row.isDamaged ? `Would not open. ${row.summary}` : row.summary}</small>
        </div>
      ),
    },
    { header: 'Saved', value: ({ savedAt }) => (savedAt > 0 ? timeText(savedAt) : undefined) },

    {
      header: 'Actions',
      value: () => undefined,
      render: (row) => (
        <div className="buttons in-a-row">
          {row.id === id ? <b>Open now</b> : action('Open', row.name, () => openDocument(row.id))}
          {action('Duplicate', row.name, () => session.duplicate(row.id).then(refresh))}
          {row.id !== id && action('Download', row.name, () => downloadDocument(row))}
          {row.id !== id && action('Delete', row.name, () => remove(row))}
        </div>
      ),
    },
  ];
  const risk = isPersistent
    ? 'It has promised not to clear them for space.'
    : 'It may clear them when it is short of space, so keep important work in a file.';
  return (
    <>
      <Panel title="Workspaces" isWide caption={`They are stored in this browser, for this address. ${risk}`}>
        <Table title="Workspaces" columns={columns} rows={cards} />
      </Panel>
      <Versions card={own} />
      {canUseDisk() && <OnDisk />}
    </>
  );
}
