import type premium from '../../../analyses/premium/analysis.ts';
import { quotingRecovery } from '../../../market/assumptions.ts';
import { type Strikes, trancheLabel } from '../../../market/quotes.ts';
import { tidy } from '../../../market/units.ts';
import { demand } from '../../../math/errors.ts';
import { countedTranches } from '../../../studies/premium/dayInputs.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { Checkbox } from '../../components/Checkbox.tsx';
import { Fold } from '../../components/Fold.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { Control } from '../../parts/Control.tsx';
import type { View } from '../../parts/useAnalysis.ts';
import { overrideTerms } from '../../store/edits.ts';
import { useWorkspace } from '../../store/workspace.ts';

interface Props {
  of: View<typeof premium>;
  /** A forecast by DECO has no window, estimator or choice of tranches. */
  isForecast: boolean;
}

export function PremiumInputs({ of: view, isForecast }: Props) {
  const set = useWorkspace(selectedSet);
  const { inputs, parameters } = view;
  const controls = (...ids: (keyof typeof parameters)[]) => ids.map((id) => <Control key={id} of={view} id={id} />);
  const hasLossFile = inputs?.lossFile !== undefined;
  const quoted = set?.tranches.map(({ attach, detach }) => ({ attach, detach })) ?? [];
  const counted = countedTranches(quoted, parameters.tranches);
  const count = (tranche: Strikes, isCounted: boolean) =>
    view.change({ tranches: quoted.filter((other) => (other === tranche ? isCounted : counted.includes(other))) });
  // The screen sets the index's recovery. Only a pin, or a link made from one, has a loss of its own.
  const loss =
    parameters.lgd === undefined ? (
      <NumberField
        label={view.analysis.options.lgd.label}
        unit="%"
        isDeferred
        value={tidy(1 - quotingRecovery(inputs?.options.recovery))}
        check={(own) => demand(own > 0 && own <= 1, 'It must be above 0% and at most 100%.')}
        onChange={(own) => overrideTerms(set, { recovery: tidy(1 - own) })}
      />
    ) : (
      controls('lgd')
    );
  if (isForecast)
    return (
      <>
        {controls('panel')}
        {parameters.lgd === undefined && loss}
      </>
    );
  return (
    <>
      {controls('panel', 'window')}
      <h2>Tranches that count</h2>
      {quoted.map((tranche) => (
        <Checkbox
          key={trancheLabel(tranche)}
          label={trancheLabel(tranche)}
          isChecked={counted.includes(tranche)}
          onChange={(isCounted) => count(tranche, isCounted)}
        />
      ))}
      <Fold title="More" isOpenAtFirst={hasLossFile || parameters.scaleToIndex}>
        {controls('estimator')}
        {!hasLossFile && loss}
        {controls('scaleToIndex', 'paths', 'factors', 'clean', 'lossFile')}
        {hasLossFile && controls('lossFileHolds')}
      </Fold>
    </>
  );
}
