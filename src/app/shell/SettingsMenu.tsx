import { assumptionsText, quotingRecovery } from '../../market/assumptions.ts';
import { checkNameTotal } from '../../market/buildPool.ts';
import { discountCurve } from '../../market/discount.ts';
import { Checkbox } from '../components/Checkbox.tsx';
import { NumberField } from '../components/NumberField.tsx';
import { Select } from '../components/Select.tsx';
import { changeSettings } from '../store/edits.ts';
import { assumptionsOf, filesOf, impliedInput, selectedSet } from '../store/selectors.ts';
import { useWorkspace } from '../store/workspace.ts';
import { useRoute } from './route.ts';

export function SettingsMenu() {
  const workspace = useWorkspace((whole) => whole);
  // The implied copula has a recovery rule of its own, and the bar must not contradict the screen under it.
  const set = selectedSet(workspace);
  const route = useRoute();
  const isSimulated =
    route === 'simulate/cdo2' ||
    (route.startsWith('simulate') && ['implied', 'view'].includes(workspace.simulation.model));
  const shown =
    (route.startsWith('implied') || isSimulated) && set
      ? impliedInput(workspace, set).options
      : assumptionsOf(workspace);
  const { conventions, rate, curve, recovery, stochasticRecovery, names, largePool } = workspace.settings;
  return (
    <>
      <button popoverTarget="settings" className="settings-button" title="Change the assumptions">
        <span className="unseen">Settings: </span>
        {assumptionsText(shown, curve)} ▾
      </button>
      <div id="settings" popover="auto" className="popover form" role="group" aria-label="Settings">
        <Select
          label="Conventions"
          value={conventions}
          options={[
            ['market', 'Market (ISDA)'],
            ['textbook', 'Textbook (Hull and White)'],
          ]}
          onChange={(value) => changeSettings({ conventions: value })}
        />
        <Select
          label="Discounting"
          value={curve}
          options={[[undefined, 'Flat rate'], ...filesOf(workspace, 'rates').map(({ name }) => name)]}
          onChange={(value) => changeSettings({ curve: value })}
        />
        {curve === undefined && (
          <NumberField
            label="Flat rate"
            unit="%"
            value={rate}
            check={discountCurve}
            onChange={(value) => changeSettings({ rate: value })}
          />
        )}
        <Select
          label="Recovery rule"
          value={recovery === 'hamilton' ? recovery : stochasticRecovery ? 'stochastic' : 'fixed'}
          options={[
            ['fixed', 'Fixed'],
            ['stochastic', 'Stochastic: keeps expected loss'],
            ['hamilton', 'Hamilton: falls as defaults rise'],
          ]}
          onChange={(rule) =>
            changeSettings({
              recovery: rule === 'hamilton' ? rule : quotingRecovery(recovery),
              stochasticRecovery: rule === 'stochastic',
            })
          }
        />
        {recovery !== 'hamilton' && (
          <NumberField
            label="Recovery"
            unit="%"
            value={recovery}
            check={quotingRecovery}
            onChange={(value) => changeSettings({ recovery: value })}
          />
        )}
        <NumberField
          label="Names, without a pool file"
          value={names}
          check={checkNameTotal}
          onChange={(value) => changeSettings({ names: value })}
        />
        <Checkbox
          label="Large-pool limit"
          isChecked={largePool}
          onChange={(value) => changeSettings({ largePool: value })}
        />
      </div>
    </>
  );
}
