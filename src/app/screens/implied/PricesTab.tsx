import { IDS } from '../../../analyses/implied/analysis.ts';
import { deskOf } from '../../../workspace/desks.ts';
import { filesOf, panelsOf, poolNamed } from '../../../workspace/selectors.ts';
import { Fold } from '../../components/Fold.tsx';
import { Select } from '../../components/Select.tsx';
import { Cards } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { useRoute } from '../../store/route.ts';
import { ImpliedFrame, type OpenTab, useImplied } from './ImpliedFrame.tsx';

export const TRANCHELETS = { path: 'tranchelets', title: 'Tranches 1% wide' };
const PARTS = [...IDS.prices, ...IDS.tranchelets];

export function PricesTab(open: OpenTab) {
  const tab = useImplied(open, PARTS);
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
  const [headline, ...rest] = IDS.prices;
  return (
    <ImpliedFrame {...tab} inputs={inputs}>
      <Cards of={view} ids={[headline]} />
      {deskOf(workspace, set).view && (
        <p className="notes wide">
          These are the market’s prices. To price under your view, choose it as the what-if on Price.
        </p>
      )}
      <Cards of={view} ids={rest} />
      <Fold title={TRANCHELETS.title} isOpenAtFirst={useRoute().endsWith(`/${TRANCHELETS.path}`)}>
        <Cards of={view} ids={['breaches']} />
        <Cards of={view} ids={['tranchelet-curves']} controls={<Control of={view} id="shown" isLabelUnseen />} />
        <Cards of={view} ids={['tranchelets']} />
      </Fold>
    </ImpliedFrame>
  );
}
