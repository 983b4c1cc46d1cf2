import { distinctRemarks, textsOf } from '../../../market/remarks.ts';
import { numbered } from '../../../market/trade.ts';
import type { StoredSet } from '../../../workspace/schema.ts';
import { FileButton } from '../../components/FileButton.tsx';
import { HowComputed } from '../../components/HowComputed.tsx';
import { Notes } from '../../components/Notes.tsx';
import { TableTools } from '../../components/TablePanel.tsx';
import { Tabs, useTab } from '../../components/Tabs.tsx';
import { Workbench } from '../../components/Workbench.tsx';
import { importFiles } from '../../importing/pending.ts';
import { loadSimulatedBook } from '../../importing/simulatedSample.ts';
import { goTo, hrefOf } from '../../store/route.ts';
import { marketOf, markingModel } from '../../../workspace/market.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { currentWorkspace, edit, show, useWorkspace } from '../../store/workspace.ts';
import { BookRiskTab } from './BookRiskTab.tsx';
import { ProfitTab } from './ProfitTab.tsx';
import { StressInputs, StressTab } from './StressTab.tsx';
import { TradeForm } from './TradeForm.tsx';
import { TradesTab } from './TradesTab.tsx';
import { type Book, useBook, useBookChoices } from './useBook.ts';
import { modelText } from '../../../tables/modelText.ts';
import { setLabel } from '../../../market/quotes.ts';
import { preferring } from '../../../math/arrays.ts';

const TABS = [
  { path: 'trades', title: 'Trades', Body: TradesTab },
  { path: 'profit', title: 'Profit', Body: ProfitTab },
  { path: 'risk', title: 'Risk and hedge', Body: BookRiskTab },
  { path: 'stress', title: 'Stress', Body: StressTab, Inputs: StressInputs },
];

const STEPS = [
  {
    text: 'Each trade is valued on its own index and series, by the marking model in the top bar. A quoted tranche is worth its quote, and a maturity between two quoted tenors is a blend of both. Profit is value, less the upfront paid and the coupons that have run, plus default payments. It has no funding.',
  },
  {
    text: 'A day’s profit is explained by pricing again after each step in turn, so the parts add up: the coupon; the date; rates; spreads; defaults; correlation; and new trades against the day’s mid.',
    tex: String.raw`\text{profit} = \text{carry} + \text{time} + \text{rates} + \text{spread} + \text{defaults} + \text{correlation} + \text{trading}`,
  },
];

function newTrade(set: StoredSet, choose: (edited: string) => void): void {
  const { attach, detach, spread: coupon } = set.tranches[0];
  const fresh = {
    date: set.date,
    index: set.index,
    series: set.series,
    tenor: set.tenor,
    maturity: set.maturity,
    attach,
    detach,
    coupon,
    notional: 1e7,
  };
  edit(({ trades }) => ({ trades: [...trades, ...numbered([fresh], trades)] }));
  choose(currentWorkspace().trades.at(-1)?.id ?? '');
  goTo('book/trades');
}

/** Where the top bar is on a date that has no quotes for any trade, offers the book's newest. */
function ToNewest({ holdings, date }: Book) {
  const days = holdings.flatMap((holding) => holding.days).sort((a, b) => a.date.localeCompare(b.date));
  const newest = days.at(-1);
  if (!newest || days.some((day) => day.date === date)) return null;
  const [{ set }] = preferring(newest.tenors, (tenor) => tenor.set.tenor === '5Y');
  return (
    <div className="move wide">
      <p>The top bar is on {date}, when the book has no market.</p>
      <button onClick={() => show({ selected: setLabel(set) })}>Go to {newest.date}</button>
    </div>
  );
}

export default function BookScreen() {
  const workspace = useWorkspace((whole) => whole);
  const [{ edited }, choose] = useBookChoices();
  const book = useBook(workspace);
  const { path, Body, Inputs } = useTab(TABS);
  const set = selectedSet(workspace);
  const { trades, settings } = workspace;
  const enter = set && <button onClick={() => newTrade(set, (id) => choose({ edited: id }))}>Enter a trade</button>;
  if (trades.length === 0)
    return (
      <div className="empty">
        <p>
          The book is empty. Book the best trade for a view on <a href={hrefOf('implied')}>Implied</a> or a deal on{' '}
          <a href={hrefOf('price')}>Price</a>, or drop a file with the columns id, trade_date, index, maturity, attach,
          detach, notional, coupon and upfront.
        </p>
        <div className="buttons">
          <FileButton label="Choose files" isPrimary onFiles={importFiles} />
          {enter}
          <button onClick={loadSimulatedBook}>Load a simulated book</button>
        </div>
      </div>
    );

  const trade = trades.find(({ id }) => id === edited);
  const remarks = book.holdings
    .flatMap(({ days }) => days.find(({ date }) => date === book.date)?.tenors.slice(0, 1) ?? [])
    .flatMap((market) => marketOf(workspace, market.set as StoredSet).remarks);
  const inputs = (
    <>
      {Inputs && <Inputs {...book} />}
      {enter}
      <span className="row">
        All trades: <TableTools title="trades" content={() => ({ kind: 'trades', trades })} />
      </span>
      {trade && path === 'trades' && <TradeForm key={trade.id} book={book} trade={trade} />}
    </>
  );
  const footers = [
    `Book as of ${book.date}, under ${settings.conventions} conventions. Each trade is on its own index's market.`,
    `Model: ${modelText(markingModel(workspace))}`,
    ...remarks.map(({ text }) => `Warning: ${text}`),
  ];

  return (
    <Workbench inputs={inputs} footers={footers}>
      <Tabs tabs={TABS} />
      <Notes notes={textsOf(distinctRemarks(remarks))} isWarning />
      <ToNewest {...book} />
      <Body {...book} />
      <HowComputed
        steps={STEPS}
        source="McGinty et al. (2004); An Empirical Analysis of CDO Data (2008), section 4.3."
      />
    </Workbench>
  );
}
