import { countedTranches } from '../../../studies/premium/dayInputs.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import { quotingRecovery } from '../../../market/assumptions.ts';
import { type Strikes, trancheLabel } from '../../../market/quotes.ts';
import { tidy } from '../../../market/units.ts';
import { demand } from '../../../math/errors.ts';
import { ESTIMATOR_TITLES, ESTIMATORS } from '../../../studies/premium/triggers.ts';
import { Checkbox } from '../../components/Checkbox.tsx';
import { Fold } from '../../components/Fold.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { Select } from '../../components/Select.tsx';
import { changePart, overrideTerms } from '../../store/edits.ts';
import { panelsOf, selectedSet } from '../../../workspace/selectors.ts';
import { lossFiles, usePremiumChoices, type Study } from './study.ts';

export const changePremium = changePart('premium');

export function PremiumInputs({ workspace, study }: { workspace: Workspace; study: Study }) {
  const { premium } = workspace;
  const [{ scaleToIndex }, choose] = usePremiumChoices();
  const set = selectedSet(workspace);
  const quoted = set?.tranches.map(({ attach, detach }) => ({ attach, detach })) ?? [];
  const counted = countedTranches(quoted, premium.tranches);
  const count = (tranche: Strikes, isCounted: boolean) =>
    changePremium({ tranches: quoted.filter((other) => (other === tranche ? isCounted : counted.includes(other))) });
  const whole = (part: 'window' | 'factors', label: string, unit?: string) => (
    <NumberField
      label={label}
      unit={unit}
      isDeferred
      value={premium[part]}
      onChange={(value) => changePremium({ [part]: value })}
    />
  );
  return (
    <>
      <Select
        label="CDS spreads"
        value={study.file}
        options={panelsOf(workspace, 'spreads').map(({ name }) => name)}
        onChange={(panel) => changePremium({ panel })}
      />
      {whole('window', 'Window', 'days')}
      <Select
        label="Estimator"
        value={premium.estimator}
        options={ESTIMATORS.map((name) => [name, ESTIMATOR_TITLES[name]] as const)}
        onChange={(estimator) => changePremium({ estimator })}
      />
      {!study.options.lossData && (
        <NumberField
          label="Loss given default"
          unit="%"
          isDeferred
          value={tidy(1 - quotingRecovery(study.options.recovery))}
          check={(loss) => demand(loss > 0 && loss <= 1, 'It must be above 0% and at most 100%.')}
          onChange={(loss) => overrideTerms(selectedSet(workspace), { recovery: tidy(1 - loss) })}
        />
      )}
      <Checkbox
        label="Scale the names to the index"
        isChecked={scaleToIndex}
        onChange={(isOn) => choose({ scaleToIndex: isOn })}
      />
      <h2>Tranches that count</h2>
      {quoted.map((tranche) => (
        <Checkbox
          key={trancheLabel(tranche)}
          label={trancheLabel(tranche)}
          isChecked={counted.includes(tranche)}
          onChange={(isCounted) => count(tranche, isCounted)}
        />
      ))}
      <Fold title="More" isOpenAtFirst={study.options.lossData !== undefined}>
        <NumberField
          label="Paths a day"
          placeholder="Automatic"
          isDeferred
          value={premium.paths}
          onChange={(paths) => changePremium({ paths })}
          onClear={() => changePremium({ paths: undefined })}
        />
        {whole('factors', 'Factors to fit')}
        <Checkbox
          label="Leave out weekends, stale runs and spikes"
          isChecked={premium.clean}
          onChange={(clean) => changePremium({ clean })}
        />
        <Select
          label="Losses from"
          value={study.options.lossData && premium.lossFile}
          options={[[undefined, 'A fixed figure'], ...lossFiles(workspace).map(({ name }) => name)]}
          onChange={(lossFile) => changePremium({ lossFile })}
        />
        {study.options.lossData && (
          <Select
            label="That file holds"
            value={premium.lossFileHolds}
            options={['losses', 'recoveries']}
            onChange={(lossFileHolds) => changePremium({ lossFileHolds })}
          />
        )}
      </Fold>
      <p className="caption">
        The quotes are those of {set ? `${set.index} ${set.tenor}` : 'one index and tenor'}, on all their dates. The
        spreads are taken as 5Y.
      </p>
    </>
  );
}
