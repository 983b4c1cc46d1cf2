// Price's views under Hull and White's copula of one tenor, which has bounds and inputs of its own.
import { IDS } from '../../../analyses/implied/analysis.ts';
import type { StoredSet } from '../../../workspace/schema.ts';
import { filesOf, panelsOf, poolNamed } from '../../../workspace/selectors.ts';
import { Select } from '../../components/Select.tsx';
import { Cards } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { FoldedCards } from '../../parts/FoldedCards.tsx';
import { useWorkspace } from '../../store/workspace.ts';
import { ImpliedFrame, type OpenTab, useImplied } from '../implied/ImpliedFrame.tsx';
import { TABS, TabViews } from './PriceFrame.tsx';

function Prices(open: OpenTab) {
  const tab = useImplied(open, IDS.prices);
  const { of: view, workspace, set } = tab;
  const { analysis, parameters, change } = view;
  const names = poolNamed(workspace, parameters.bespokePool, set.date);
  const panels = names ? panelsOf(workspace, 'prices', 'spreads') : [];
  const panel = panels.find(({ name }) => name === parameters.diversificationFrom);
  const controls = (...ids: (keyof typeof parameters)[]) => ids.map((id) => <Control key={id} of={view} id={id} />);

  const inputs = (
    <>
      {controls('tranches', 'coupon', 'atTenor')}
      <Select
        label={analysis.options.bespokePool.label}
        value={names && parameters.bespokePool}
        options={[[undefined, 'Like the index'], ...filesOf(workspace, 'pool').map(({ name }) => name)]}
        onChange={(bespokePool) => change({ bespokePool })}
      />
      {names ? controls('bespokeScaled') : controls('bespokeNames', 'bespokeSpread')}
      {panels.length > 0 && (
        <Select
          label={analysis.options.diversificationFrom.label}
          value={panel?.name}
          options={[[undefined, 'As typed'], ...panels.map(({ name }) => [name, `From ${name}`] as const)]}
          onChange={(diversificationFrom) => change({ diversificationFrom })}
        />
      )}
      {!panel && controls('diversification')}
    </>
  );
  return (
    <ImpliedFrame {...tab} inputs={inputs}>
      <TabViews />
      <Cards of={view} ids={IDS.prices} />
    </ImpliedFrame>
  );
}

function Tranchelets(open: OpenTab) {
  const tab = useImplied(open, IDS.tranchelets);
  const { of: view } = tab;
  return (
    <ImpliedFrame {...tab} inputs={<Control of={view} id="shown" />}>
      <TabViews />
      <Cards of={view} ids={['breaches', 'tranchelet-curves']} />
      <FoldedCards of={view} title="Each tranchelet" ids={['tranchelets']} />
    </ImpliedFrame>
  );
}

export default function ImpliedView({ set, path }: { set: StoredSet; path: 'implied' | 'tranchelets' }) {
  const workspace = useWorkspace((whole) => whole);
  const Body = path === 'implied' ? Prices : Tranchelets;
  return <Body {...{ workspace, set }} isJoint={false} canChoose={false} tabs={TABS} />;
}
