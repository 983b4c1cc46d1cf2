import book from '../../../analyses/book/analysis.ts';
import { PROFIT_PARTS } from '../../../analyses/book/profitParts.ts';
import { RISK_PARTS } from '../../../analyses/book/riskParts.ts';
import type { HoldingRisk } from '../../../book/risk.ts';
import { FileButton } from '../../components/FileButton.tsx';
import { useTab } from '../../components/Tabs.tsx';
import { importFiles } from '../../importing/pending.ts';
import { loadSimulatedBook, loadSimulatedYear } from '../../importing/simulatedSample.ts';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { attempt } from '../../store/notices.ts';
import { hrefOf } from '../../store/route.ts';
import { bookTrades } from '../../store/trades.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { BookFrame, type BookView, TABS } from './BookFrame.tsx';
import { CashTab } from './CashTab.tsx';
import { EnterButton } from './EnterButton.tsx';
import { StressTab } from './StressTab.tsx';
import { TradesTab } from './TradesTab.tsx';

function ProfitTab() {
  const ids = Object.keys(PROFIT_PARTS);
  const view = useAnalysis(book, ids);
  const { result, isWorking } = view.outcome;
  const controls = (
    <>
      <Control of={view} id="profitOf" />
      <Control of={view} id="profitIn" />
    </>
  );
  return (
    <BookFrame of={view}>
      {!isWorking && result?.profit?.days.length === 0 && (
        <div className="move wide">
          <p>Nothing had been traded and marked by {result.date}.</p>
          {controls}
        </div>
      )}
      <Cards of={view} ids={['day']} controls={controls} />
      <Cards of={view} ids={ids.filter((id) => id !== 'day')} />
    </BookFrame>
  );
}

/** A hedge for earlier inputs cannot be booked, so a second click does not book it twice. */
function Hedge({ of, id, kind }: { of: BookView; id: string; kind: keyof HoldingRisk['hedges'] }) {
  const shown = shownOf(of, id).at(0);
  const trades = shown?.result.risks?.flatMap(({ hedges }) => hedges[kind]) ?? [];
  const button = shown && trades.length > 0 && (
    <button disabled={shown.isStale} onClick={() => attempt(async () => bookTrades(trades))}>
      {kind === 'index' ? 'Book this hedge' : 'Book these legs'}
    </button>
  );
  return <Cards of={of} ids={[id]} controls={button} />;
}

function RiskTab() {
  const view = useAnalysis(book, Object.keys(RISK_PARTS));
  return (
    <BookFrame of={view}>
      <Cards of={view} ids={['hedge', 'risk-figures']} />
      <Hedge of={view} id="index-hedge" kind="index" />
      <Hedge of={view} id="tranche-hedge" kind="tranches" />
      <Cards of={view} ids={['indices', 'risk', 'strikes']} />
    </BookFrame>
  );
}

const EmptyBook = () => (
  <div className="empty">
    <p>
      The book is empty. Book the best trade for a view on <a href={hrefOf('implied')}>Implied</a> or a deal on{' '}
      <a href={hrefOf('price')}>Price</a>, or drop a file with the columns id, trade_date, index, maturity, attach,
      detach, notional, coupon and upfront.
    </p>
    <div className="buttons">
      <FileButton label="Choose files" isPrimary onFiles={importFiles} />
      <EnterButton />
      <button onClick={loadSimulatedBook}>Load a simulated book</button>
      <button onClick={loadSimulatedYear}>Load a simulated year</button>
    </div>
  </div>
);

export { TABS };

export default function BookScreen() {
  const hasTrades = useWorkspace(({ trades }) => trades.length > 0);
  const { path } = useTab(TABS);
  if (!hasTrades) return <EmptyBook />;
  if (path === 'profit') return <ProfitTab />;
  if (path === 'risk') return <RiskTab />;
  if (path === 'cash') return <CashTab />;
  return path === 'stress' ? <StressTab /> : <TradesTab />;
}
