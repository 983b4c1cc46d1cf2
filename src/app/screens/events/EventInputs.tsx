import { EVENT_ESTIMATORS } from '../../../events/estimate.ts';
import { FREQUENCIES, SUBSETS } from '../../../events/equity/cohorts.ts';
import { USUAL_HORIZONS } from '../../../events/equity/barriers.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import { ESTIMATOR_NAMES, SUBSET_NAMES } from '../../../tables/eventResults.ts';
import { counted } from '../../../market/units.ts';
import { Checkbox } from '../../components/Checkbox.tsx';
import { Fold } from '../../components/Fold.tsx';
import { NamesField } from '../../components/NamesField.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { Select } from '../../components/Select.tsx';
import { filesOf } from '../../../workspace/selectors.ts';
import { changeEvents, priceFiles, type Prices } from './source.ts';

export function EstimatorInputs({ events, isOfRates }: { events: Workspace['events']; isOfRates: boolean }) {
  const flag = (part: 'withoutReplacement' | 'knownThresholds', label: string) => (
    <Checkbox label={label} isChecked={events[part]} onChange={(value) => changeEvents({ [part]: value })} />
  );
  if (isOfRates) return flag('knownThresholds', 'Take thresholds as known');
  return (
    <>
      <Select
        label="Estimator"
        value={events.estimator}
        options={EVENT_ESTIMATORS.map((name) => [name, ESTIMATOR_NAMES[name]] as const)}
        onChange={(estimator) => changeEvents({ estimator })}
      />
      <Fold title="Its details">
        <Select
          label="Periods weigh"
          value={events.weights}
          options={[
            ['size', 'By size'],
            ['equal', 'Equally'],
          ]}
          onChange={(weights) => changeEvents({ weights })}
        />
        {flag('withoutReplacement', 'Never pair a firm with itself')}
        {flag('knownThresholds', 'Likelihoods take thresholds as known')}
      </Fold>
    </>
  );
}

export function PriceInputs({ workspace, prices }: { workspace: Workspace; prices: Prices }) {
  const { events } = workspace;
  return (
    <>
      <NumberField
        label="Barrier"
        unit="%"
        isDeferred
        value={events.barrier}
        onChange={(barrier) => changeEvents({ barrier })}
      />
      <Select
        label="Horizon"
        value={events.horizon}
        options={USUAL_HORIZONS.map((years) => [years, counted(years, 'year')] as const)}
        onChange={(horizon) => changeEvents({ horizon })}
      />
      <Fold title="Firms and cohorts" isOpenAtFirst={events.excludeNames.length > 0 || events.subset !== 'all'}>
        <Select
          label="A cohort each"
          value={events.frequency}
          options={FREQUENCIES}
          onChange={(frequency) => changeEvents({ frequency })}
        />
        <Select
          label="Firms"
          value={events.subset}
          options={SUBSETS.map((subset) => [subset, SUBSET_NAMES[subset]] as const)}
          onChange={(subset) => changeEvents({ subset })}
        />
        <Select
          label="If prices end early"
          value={events.vanished}
          options={[
            ['survivor', 'A survivor'],
            ['dropped', 'Dropped'],
            ['event', 'An event'],
          ]}
          onChange={(vanished) => changeEvents({ vanished })}
        />
        <Select
          label="List of firms"
          value={prices.firmsFile}
          options={[[undefined, 'None'], ...filesOf(workspace, 'firms').map(({ name }) => name)]}
          onChange={(firms) => changeEvents({ firms: firms ?? null })}
        />
        <Select
          label="Lows"
          value={prices.study.data.lows && events.lows}
          options={[
            [undefined, 'Its own, if any'],
            ...priceFiles(workspace).flatMap(({ name }) => (name === prices.file ? [] : name)),
          ]}
          onChange={(lows) => changeEvents({ lows })}
        />
        <NamesField
          label="Leave out"
          workspace={workspace}
          names={events.excludeNames}
          onChange={(excludeNames) => changeEvents({ excludeNames })}
        />
      </Fold>
    </>
  );
}
