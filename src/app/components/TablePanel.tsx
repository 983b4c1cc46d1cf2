import { use } from 'react';
import { type Column, reportOf } from '../../tables/columns.ts';
import type { Exportable } from '../../tables/export.ts';
import { CardMenu, PinAction, pinActions } from './CardMenu.tsx';
import { tableActions } from './exportActions.ts';
import { Panel, type PanelProps } from './Panel.tsx';
import { Table, type TableProps } from './Table.tsx';
import { ExportFooters } from './Workbench.tsx';

/** The menu that copies and exports `content`, with the assumptions of the results around it. */
export function TableTools({ title, content }: { title: string; content(): Exportable }) {
  const actions = [...pinActions(use(PinAction)), ...tableActions(title, content, use(ExportFooters))];
  return <CardMenu title={title} actions={actions} />;
}

/** `exported` are the columns of a copy or an export, where they are not those on screen. */
export function TablePanel<Row>({
  columns,
  exported = columns,
  rows,
  ...panel
}: TableProps<Row> & PanelProps & { exported?: Column<Row>[] }) {
  return (
    <Panel {...panel} tools={<TableTools title={panel.title} content={() => reportOf(exported, rows)} />}>
      <Table title={panel.title} columns={columns} rows={rows} />
    </Panel>
  );
}
