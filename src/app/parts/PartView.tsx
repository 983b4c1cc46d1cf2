// The one way that a part is drawn: on a screen, a board or a slide.
import { type ReactNode, use, useMemo } from 'react';
import {
  columnsOf,
  figuresOf,
  footersOf,
  type Part,
  type PlainTable,
  type Row,
  warningsIn,
} from '../../analyses/core/parts.ts';
import type { ChartSpec } from '../../charts/spec.ts';
import { withTrueMinus } from '../../market/money.ts';
import { type Remark, textsOf } from '../../market/remarks.ts';
import { Chart, TextScale } from '../charts/Chart.tsx';
import type { Plot } from '../charts/plot.ts';
import { PinAction } from '../components/CardMenu.tsx';
import { Notes } from '../components/Notes.tsx';
import type { TableColumn } from '../components/Table.tsx';
import { TablePanel, TableTools } from '../components/TablePanel.tsx';
import { Swatched } from '../components/TrancheName.tsx';
import { ExportFooters } from '../components/Workbench.tsx';
import { withErrorsFolded } from './foldedErrors.tsx';
import { Headline } from './Headline.tsx';
import { Tiles } from './Tiles.tsx';

/** What a screen may add to a part by hand. None of it reaches pins or exports. */
export interface Dressing {
  /** Beside the title. */
  controls?: ReactNode;
  /** Drawn over a chart. */
  overlay?(plot: Plot): ReactNode;
  /** Changes how a chart is framed. */
  reframe?(spec: ChartSpec): ChartSpec;
  /** Changes how a table's columns are shown, as to fit two into one. */
  recolumn?(columns: TableColumn<Row>[]): TableColumn<Row>[];
  /** A control at the end of each row of a table. */
  rowAction?(row: number): ReactNode;
}

interface Props extends Dressing {
  part: Part;
  isStale?: boolean;
  /** The remarks that stand beside it. */
  remarks?: Remark[];
  keepsGhost?: boolean;
  onPin?(): void;
}

const USUAL_HEIGHT = 230;
/** A column with longer cells than this holds prose. */
const LONGEST_LABEL = 90;

function dressedColumns(table: PlainTable): TableColumn<Row>[] {
  const { rows, colours } = table;
  return columnsOf(table).map((column, at): TableColumn<Row> => {
    if (at === 0 && colours)
      return { ...column, isText: true, render: (row, i) => <Swatched colour={colours[i]}>{row[0]}</Swatched> };
    const isProse = rows.some((row) => String(row[at]).length > LONGEST_LABEL);
    return isProse ? { ...column, isText: true, render: (row) => <span className="wrapped">{row[at]}</span> } : column;
  });
}

function Body({ part, remarks = [], controls, overlay, reframe, recolumn, rowAction, keepsGhost }: Props) {
  const scale = use(TextScale);
  const columns = useMemo(() => (part.kind === 'table' ? dressedColumns(part.table) : []), [part]);
  const warnings = <Notes notes={textsOf(warningsIn(remarks))} isWarning />;
  if (part.kind === 'headline')
    return (
      <>
        <div className="move wide">
          {part.isMinor ? (
            <p title={part.whole}>{withTrueMinus(part.text)}</p>
          ) : (
            <Headline text={part.text} whole={part.whole} />
          )}
          {controls}
        </div>
        {warnings}
      </>
    );
  const caption = (part.caption || warningsIn(remarks).length > 0) && (
    <>
      {withTrueMinus(part.caption ?? '')}
      {warnings}
    </>
  );
  if (part.kind === 'figures')
    return (
      <section className="figures wide" aria-label={part.title}>
        <Tiles table={part.table} />
        <TableTools title={part.title} content={() => figuresOf(part)} />
        {caption && <div className="caption">{caption}</div>}
      </section>
    );
  const panel = { title: part.title, isWide: part.isWide, controls, caption };
  if (part.kind === 'chart') {
    const height = Math.round((part.height ?? USUAL_HEIGHT) * scale);
    return <Chart {...panel} {...{ height, overlay, keepsGhost }} spec={reframe?.(part.chart) ?? part.chart} />;
  }
  const action: TableColumn<Row>[] = rowAction
    ? [{ header: 'Action', value: () => undefined, render: (_, row) => rowAction(row) }]
    : [];
  const shown = withErrorsFolded(recolumn?.(columns) ?? columns);
  return (
    <TablePanel
      {...panel}
      columns={rowAction ? [...shown, ...action] : shown}
      exported={columns}
      rows={part.table.rows}
    />
  );
}

export function PartView(props: Props) {
  const { part, isStale, onPin } = props;
  return (
    <ExportFooters value={footersOf(part)}>
      <PinAction value={onPin}>
        <div className={isStale ? 'outcome stale' : 'outcome'}>
          <Body {...props} />
        </div>
      </PinAction>
    </ExportFooters>
  );
}
