import { hasLevel, indexLevelText } from '../../market/indices/level.ts';
import { setLabel, trancheLabel } from '../../market/quotes.ts';
import { isWarning, type Remark, textsOf } from '../../market/remarks.ts';
import { withAnswer } from '../../reading/answers.ts';
import { countsText } from '../../reading/datasets.ts';
import type { Need } from '../../reading/types.ts';
import { quoteText } from '../../tables/results.ts';
import type { Workspace } from '../../workspace/schema.ts';
import { Checkbox } from '../components/Checkbox.tsx';
import { Fold } from '../components/Fold.tsx';
import { Notes } from '../components/Notes.tsx';
import { BothWays } from './BothWays.tsx';
import { CellGrid } from './CellGrid.tsx';
import { ColumnRoles } from './ColumnRoles.tsx';
import { Corrections } from './Corrections.tsx';
import { changeTable, correct, type PendingTable } from './pending.ts';
import { TradesPreview } from './TradesPreview.tsx';

function Question({ table, need: { message, answers = [] } }: { table: PendingTable; need: Need }) {
  return (
    <div className="problem" role="alert">
      <p>{message}</p>
      {answers.length > 0 && (
        <div className="buttons">
          {answers.map(({ label, options: given }) => (
            <button key={label} onClick={() => correct(table, withAnswer(table.options, given))}>
              {label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}

/** Most files state no units, so a guess at them is shown, but not as a fault. */
const isGuess = ({ code }: Remark): boolean => code === 'guessed-unit';

interface Props {
  table: PendingTable;
  workspace: Workspace;
  /** Among several files, the cells of one that asks nothing are folded away, so that all are in view. */
  isAlone: boolean;
}

export function TablePreview({ table, workspace, isAlone }: Props) {
  const { source, kind, counts, error, needs, remarks, columns, data, grid } = table.reading;
  const set = data?.kind === 'quotes' ? (data.sets.find(({ tenor }) => tenor === '5Y') ?? data.sets[0]) : undefined;
  return (
    <section className="form" aria-label={source} aria-busy={table.isReading}>
      <header>
        <Checkbox
          label={source}
          isChecked={!table.isSkipped}
          onChange={(isChecked) => changeTable(table.id, { isSkipped: !isChecked })}
        />
        <span className="muted">{[kind, countsText(counts)].filter(Boolean).join(': ')}</span>
      </header>
      {error ? (
        <p className="problem" role="alert">
          {error}
        </p>
      ) : (
        needs.map((need) => <Question key={need.message} table={table} need={need} />)
      )}
      {table.isRemembered && (
        <p>
          Your corrections to an earlier file with this header are applied.{' '}
          <button onClick={() => correct(table, {})}>Forget them</button>
        </p>
      )}
      {set && (
        <p className="understood">
          <b>{setLabel(set)}</b>
          {hasLevel(set) && <span>index at {indexLevelText(set)}</span>}
          {set.tranches.map((quote) => (
            <span key={trancheLabel(quote)}>
              {trancheLabel(quote)}: {quoteText(quote, set.indexUpfront !== undefined)}
            </span>
          ))}
        </p>
      )}
      {set && <BothWays {...{ table, set }} indices={workspace.indices} />}
      {data?.kind === 'trades' && data.trades.length > 0 && (
        <TradesPreview trades={data.trades} workspace={workspace} />
      )}
      <Notes notes={textsOf(remarks.filter((remark) => isWarning(remark) && !isGuess(remark)))} shown={20} isWarning />
      <Notes notes={textsOf(remarks.filter(isGuess))} shown={20} />
      <Fold title="How it was read, and corrections" isOpenAtFirst={isAlone || Boolean(error) || needs.length > 0}>
        <Notes notes={textsOf(remarks.filter((remark) => !isWarning(remark)))} shown={20} />
        {grid && <Corrections table={table} />}
        {columns.length > 0 && <ColumnRoles table={table} />}
        {grid && <CellGrid table={table} grid={grid} />}
      </Fold>
    </section>
  );
}
