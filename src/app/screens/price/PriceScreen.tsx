import { lazy, Suspense } from 'react';
import basket from '../../../analyses/basket/analysis.ts';
import { sourceIn } from '../../../analyses/core/source.ts';
import price from '../../../analyses/price/analysis.ts';
import { holdsDeal } from '../../../analyses/price/booked.ts';
import { ARBITRAGE_PARTS, MODEL_PARTS } from '../../../analyses/price/checkParts.ts';
import { DEAL_PARTS } from '../../../analyses/price/dealParts.ts';
import risk from '../../../analyses/risk/analysis.ts';
import { poolOffers } from '../../../analyses/shared/deal.ts';
import type { StoredSet } from '../../../workspace/schema.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { useTab } from '../../components/Tabs.tsx';
import { useUnfolded } from '../../components/WithFolded.tsx';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { FoldedCards } from '../../parts/FoldedCards.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { BookTicket } from '../../ticket/BookTicket.tsx';
import { Loading } from '../ScreenBody.tsx';
import { DealInputs } from './DealInputs.tsx';
import { DealTicket } from './DealTicket.tsx';
import { PriceFrame, TABS } from './PriceFrame.tsx';
import { withSideInWords } from './sideInWords.tsx';

const ImpliedView = lazy(() => import('./ImpliedViews.tsx'));

function DealTab({ set }: { set: StoredSet }) {
  const view = useAnalysis(price, Object.keys(DEAL_PARTS));
  const { result, isWorking } = view.outcome;
  const awaitsRange = isWorking && view.inputs?.needs.range && result?.prices && shownOf(view, 'range').length === 0;
  const hasTicket = view.inputs?.ticket !== undefined;
  const cashFlows = <Cards of={view} ids={['cash-flows']} />;
  return (
    <PriceFrame
      of={view}
      set={set}
      controls={<DealInputs of={view} set={set} without={hasTicket ? ['side', 'millions'] : []} />}
    >
      <Cards of={view} ids={['headline']} />
      <DealTicket of={view} />
      {hasTicket ? cashFlows : <div className="wide">{cashFlows}</div>}
      {awaitsRange && <p className="wide muted">Trying the other models…</p>}
      <Cards of={view} ids={['range', 'legs', 'mix']} />
      <FoldedCards of={view} title="The skew behind this price" ids={['mapped-skew', 'mapped-strikes']} />
      <FoldedCards of={view} title="Each period’s cash flows" ids={['periods']} />
    </PriceFrame>
  );
}

const HEDGE_ALONE = {
  title: 'The deal is not in the book',
  text: 'Without it, this hedge is an open position. To hold both, cancel and book the deal on the Deal tab first.',
  action: 'Book the hedge alone',
};

function RiskTab({ set }: { set: StoredSet }) {
  const view = useAnalysis(risk);
  const shown = shownOf(view, 'hedge').at(0);
  const book = useWorkspace(({ trades }) => trades);
  const isHeld = view.inputs && holdsDeal(book, view.parameters, view.inputs.request);
  const beforeBooking = isHeld ? undefined : HEDGE_ALONE;
  const button = (kind: 'index' | 'tranches', label: string) => {
    const trades = shown?.result.positions[0].hedges?.[kind] ?? [];
    return trades.length > 0 && <BookTicket {...{ trades, label, beforeBooking }} isOutOfDate={shown?.isStale} />;
  };
  return (
    <PriceFrame of={view} set={set} controls={<DealInputs of={view} set={set} />}>
      <Cards of={view} ids={['headline']} controls={button('index', 'Book this hedge')} />
      <Cards of={view} ids={['figures', 'hedge-summary']} />
      <Cards of={view} ids={['hedge']} controls={button('tranches', 'Book these legs')} />
      <Cards of={view} ids={['profit', 'hedged-profit']} />
      <FoldedCards
        of={view}
        title="Every measure, name and strike"
        ids={['measures', 'names', 'strikes']}
        recolumn={withSideInWords}
      />
    </PriceFrame>
  );
}

function ModelsTab({ set }: { set: StoredSet }) {
  const view = useAnalysis(price, Object.keys(MODEL_PARTS));
  const controls = <DealInputs of={view} set={set} without={['coupon', 'side', 'millions', 'whatIf']} />;
  return (
    <PriceFrame of={view} {...{ set, controls }}>
      <Cards of={view} ids={['disagreement', 'by-model']} />
      <FoldedCards of={view} title="Each model’s price and fit" ids={['models', 'misses']} />
    </PriceFrame>
  );
}

function ArbitrageTab({ set }: { set: StoredSet }) {
  const view = useAnalysis(price, Object.keys(ARBITRAGE_PARTS));
  const controls = <DealInputs of={view} set={set} without={['coupon', 'side', 'millions']} />;
  return (
    <PriceFrame of={view} {...{ set, controls }}>
      <Cards of={view} ids={['consistency', 'tranchelet-spreads', 'bounds']} />
      <FoldedCards of={view} title="Each tranchelet" ids={['tranchelets']} />
    </PriceFrame>
  );
}

function BasketTab({ set }: { set: StoredSet }) {
  const source = sourceIn(useWorkspace((whole) => whole));
  const running = useAnalysis(basket);
  const view = { ...running, offers: poolOffers(source, running.parameters) };
  const { pool, copula } = view.parameters;
  const ids = [
    'pool',
    ...(pool ? [] : (['names', 'spread'] as const)),
    'term',
    'copula',
    ...(copula ? [] : (['correlation', 'factorDegrees', 'ownDegrees'] as const)),
  ] as const;
  const controls = ids.map((id) => <Control key={id} of={view} id={id} />);
  return (
    <PriceFrame of={view} set={set} controls={controls}>
      <Cards of={view} ids={Object.keys(basket.parts)} />
    </PriceFrame>
  );
}

export { TABS };

export default function PriceScreen() {
  const set = useWorkspace(selectedSet);
  const tab = useTab(TABS);
  const { path } = useUnfolded(tab) ?? tab;
  if (!set) return <NeedsQuotes />;
  if (path === 'implied' || path === 'tranchelets')
    return (
      <Suspense fallback={<Loading />}>
        <ImpliedView {...{ set, path }} />
      </Suspense>
    );
  const Body = { risk: RiskTab, models: ModelsTab, arbitrage: ArbitrageTab, baskets: BasketTab }[path] ?? DealTab;
  return <Body set={set} />;
}
