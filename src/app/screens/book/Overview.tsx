import { marksOf } from '../../../market/ownMarks.ts';
import { DefaultButton } from '../../components/DefaultButton.tsx';
import { Panel } from '../../components/Panel.tsx';
import { TableTools } from '../../components/TablePanel.tsx';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { useWorkspace } from '../../store/workspace.ts';
import type { BookView } from './BookFrame.tsx';
import { EnterButton } from './EnterButton.tsx';
import './book.css';

export const OVERVIEW_IDS = ['today', 'figures', 'day-profit', 'hurt'];

/** The overview is of the whole book, whichever trade Profit explains. */
export const WHOLE_BOOK = { profitOf: undefined };

/** What stands above the trades. */
export function Overview({ of: view }: { of: BookView }) {
  const isAwaited = view.outcome.isWorking && view.shown.length > 0 && shownOf(view, 'hurt').length === 0;
  return (
    <>
      <Cards of={view} ids={OVERVIEW_IDS} />
      {isAwaited && (
        <Panel title="What would hurt">
          <p className="empty awaited">Stressing the book…</p>
        </Panel>
      )}
    </>
  );
}

export const TradeButtons = () => (
  <>
    <EnterButton />
    <DefaultButton />
  </>
);

/** The user's own entries, in the layouts that can be loaded again. */
export function BookFiles() {
  const trades = useWorkspace((workspace) => workspace.trades);
  return (
    <div className="book-files wide muted">
      <span className="row">
        The trades as a file <TableTools title="trades" content={() => ({ kind: 'trades', trades })} />
      </span>
      {trades.some(({ marks }) => marks) && (
        <span className="row">
          Your marks as a file <TableTools title="marks" content={() => ({ kind: 'marks', marks: marksOf(trades) })} />
        </span>
      )}
    </div>
  );
}
