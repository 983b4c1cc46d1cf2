import type dynamics from '../../../analyses/dynamics/analysis.ts';
import { Fold } from '../../components/Fold.tsx';
import { NamesField } from '../../components/NamesField.tsx';
import { Control } from '../../parts/Control.tsx';
import type { View } from '../../parts/useAnalysis.ts';
import { useWorkspace } from '../../store/workspace.ts';

const MODEL = ['likelihood', 'stationary', 'logDifferences'] as const;
const SECOND_INDEX = ['secondIndex', 'secondCds', 'secondEquity'] as const;

export function DynamicsInputs({ of: view }: { of: View<typeof dynamics> }) {
  const workspace = useWorkspace((whole) => whole);
  const { parameters } = view;
  const controls = (...ids: (keyof typeof parameters)[]) => ids.map((id) => <Control key={id} of={view} id={id} />);
  const hasReturns = view.inputs?.panels.some(({ panel }) => panel.measure === 'returns');
  return (
    <>
      {controls('cds', 'equity')}
      {hasReturns && controls('areResiduals')}
      {controls('horizon')}
      {parameters.hasRolling && controls('window')}
      <Fold title="The model" isOpenAtFirst={MODEL.some((id) => parameters[id] !== view.analysis.options[id].default)}>
        {controls(...MODEL)}
      </Fold>
      <Fold title="A second index" isOpenAtFirst={SECOND_INDEX.some((id) => parameters[id] !== undefined)}>
        {controls(...SECOND_INDEX)}
      </Fold>
      <Fold
        title="What is left out"
        isOpenAtFirst={parameters.namesLeftOut.length > 0 || parameters.excludeDates !== undefined}
      >
        <NamesField
          label={view.analysis.options.namesLeftOut.label}
          workspace={workspace}
          names={parameters.namesLeftOut}
          onChange={(namesLeftOut) => view.change({ namesLeftOut })}
        />
        {controls('excludeDates', 'asIs')}
      </Fold>
    </>
  );
}
