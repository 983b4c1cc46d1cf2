import type events from '../../../analyses/events/analysis.ts';
import type { EventParameters } from '../../../analyses/events/options.ts';
import type { TabName } from '../../../analyses/events/tabs.ts';
import { Fold } from '../../components/Fold.tsx';
import { NamesField } from '../../components/NamesField.tsx';
import { Control } from '../../parts/Control.tsx';
import type { View } from '../../parts/useAnalysis.ts';
import { useWorkspace } from '../../store/workspace.ts';

export function EventInputs({ of: view, tab }: { of: View<typeof events>; tab: TabName }) {
  const workspace = useWorkspace((whole) => whole);
  const { listed, prices } = view.inputs ?? {};
  const { excludeNames, subset } = view.parameters;
  const controls = (...ids: (keyof EventParameters)[]) => ids.map((id) => <Control key={id} of={view} id={id} />);
  const hasFile = Boolean(listed ?? prices);
  return (
    <>
      {controls('source')}
      {prices && (
        <>
          {controls('barrier', 'horizon')}
          <Fold title="Firms and cohorts" isOpenAtFirst={excludeNames.length > 0 || subset !== 'all'}>
            {controls('frequency', 'subset', 'vanished', 'firms', 'lows')}
            <NamesField
              label="Leave out"
              workspace={workspace}
              names={excludeNames}
              onChange={(names) => view.change({ excludeNames: names })}
            />
          </Fold>
        </>
      )}
      {listed?.isOfRates && controls('knownThresholds')}
      {hasFile && !listed?.isOfRates && (
        <>
          {controls('estimator')}
          <Fold title="The estimator’s details">{controls('weights', 'withoutReplacement', 'knownThresholds')}</Fold>
        </>
      )}
      {hasFile && (tab === 'intervals' || tab === 'bias') && controls('draws')}
      {hasFile && tab === 'quality' && controls('qualityBy')}
      {tab === 'hybrid' && (
        <>
          <h2>The pool</h2>
          {controls('contracts', 'edsShare', 'sameFirms', 'edsRecovery', 'tenor', 'tranches')}
          <Fold title="Your own figures">
            {controls('cdsSpread', 'edsSpread', 'cdsWithin', 'cdsBetween', 'edsWithin', 'edsBetween', 'date', 'paths')}
          </Fold>
        </>
      )}
    </>
  );
}
