import { z } from 'zod';
import { COLUMNS_A_PAGE } from '../../../analyses/data/fileTable.ts';
import type { StoredFile } from '../../../workspace/schema.ts';
import { chunksOf } from '../../../math/arrays.ts';
import { Panel } from '../../components/Panel.tsx';
import { Select } from '../../components/Select.tsx';
import { TableTools } from '../../components/TablePanel.tsx';
import { useArrangement } from '../../store/arrangement.ts';
import { changeFile, removeFile } from '../../store/edits.ts';
import { DataPart } from './DataPart.tsx';
import { gridOf } from './grids.tsx';
import { type Block, pasteInto } from './pasting.ts';
import { editionsIn, Placement } from './Placement.tsx';
import { Sheet } from './Sheet.tsx';
import { StudyButton } from './StudyButton.tsx';

const arrangement = z.object({ page: z.int().min(0), edition: z.int().min(0).optional() });
const FIRST: z.infer<typeof arrangement> = { page: 0 };

export function FileDetail({ file }: { file: StoredFile }) {
  const [{ page: wantedPage, edition: wanted = Infinity }, choose] = useArrangement(
    `data/file/${file.name}`,
    arrangement,
    FIRST,
  );
  const edition = Math.min(wanted, editionsIn(file).length - 1);
  const {
    rowCount,
    columns: [first, ...rest],
  } = gridOf(file.data, edition, (changed) => changeFile(file.name, changed));
  const pages = chunksOf(rest, COLUMNS_A_PAGE);
  const page = wantedPage < pages.length ? wantedPage : 0;
  const paste = (block: Block) => {
    let draft = file.data;
    const columnsNow = () => gridOf(draft, edition, (changed) => (draft = changed)).columns;
    pasteInto(columnsNow, rowCount, { ...block, column: block.column + page * COLUMNS_A_PAGE });
    changeFile(file.name, draft);
  };
  const controls = (
    <>
      {pages.length > 1 && (
        <Select
          label="Columns"
          isLabelUnseen
          value={page}
          options={pages.map((shown, i) => [i, `${shown[0].header} to ${shown[shown.length - 1].header}`] as const)}
          onChange={(value) => choose({ page: value })}
        />
      )}
      <StudyButton file={file} />
      <button onClick={() => removeFile(file.name)}>Remove</button>
    </>
  );
  return (
    <DataPart ids={['file']} parameters={{ file: file.name, page, edition: edition < 0 ? undefined : edition }}>
      <Panel
        title={file.name}
        isWide
        controls={controls}
        tools={<TableTools title={file.name} content={() => file.data} />}
      >
        <Placement file={file} edition={edition} onEdition={(value) => choose({ edition: value })} />
        <Sheet
          onPaste={paste}
          title={file.name}
          columns={[first, ...(pages[page] ?? [])]}
          rows={Array.from({ length: rowCount }, (_, row) => row)}
        />
      </Panel>
    </DataPart>
  );
}
