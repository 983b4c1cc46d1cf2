import basket from '../../../analyses/basket/analysis.ts';
import type { Analysis } from '../../../analyses/core/record.ts';
import { sourceIn } from '../../../analyses/core/source.ts';
import price from '../../../analyses/price/analysis.ts';
import { ARBITRAGE_PARTS, MODEL_PARTS } from '../../../analyses/price/checkParts.ts';
import { DEAL_PARTS } from '../../../analyses/price/dealParts.ts';
import risk from '../../../analyses/risk/analysis.ts';
import { poolOffers } from '../../../analyses/shared/deal.ts';
import type { DEAL_OPTIONS } from '../../../analyses/shared/dealOptions.ts';
import type { StoredSet } from '../../../workspace/schema.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { useTab } from '../../components/Tabs.tsx';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { DealInputs } from './DealInputs.tsx';
import { DealTicket } from './DealTicket.tsx';
import { PriceFrame, TABS } from './PriceFrame.tsx';

function DealTab({ set }: { set: StoredSet }) {
  const ids = Object.keys(DEAL_PARTS);
  const view = useAnalysis(price, ids);
  const { result, isWorking } = view.outcome;
  const awaitsRange = isWorking && view.inputs?.needs.range && result?.prices && shownOf(view, 'range').length === 0;
  return (
    <PriceFrame
      of={view}
      set={set}
      controls={<DealInputs of={view} set={set} hasTicket={view.inputs?.ticket !== undefined} />}
    >
      <Cards of={view} ids={['headline']} />
      <DealTicket of={view} />
      <Cards of={view} ids={['cash-flows']} />
      {awaitsRange && <p className="wide muted">Trying the other models…</p>}
      <Cards of={view} ids={ids.filter((id) => !['headline', 'ticket', 'cash-flows'].includes(id))} />
    </PriceFrame>
  );
}

function PlainTab({ set, analysis, ids }: { set: StoredSet; analysis: Analysis<typeof DEAL_OPTIONS>; ids: string[] }) {
  const view = useAnalysis(analysis, ids);
  return (
    <PriceFrame of={view} set={set} controls={<DealInputs of={view} set={set} />}>
      <Cards of={view} ids={ids} />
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
  const { path } = useTab(TABS);
  if (!set) return <NeedsQuotes />;
  if (path === 'deal') return <DealTab set={set} />;
  if (path === 'baskets') return <BasketTab set={set} />;
  if (path === 'risk') return <PlainTab key={path} set={set} analysis={risk} ids={Object.keys(risk.parts)} />;
  const parts = path === 'models' ? MODEL_PARTS : ARBITRAGE_PARTS;
  return <PlainTab key={path} set={set} analysis={price} ids={Object.keys(parts)} />;
}
