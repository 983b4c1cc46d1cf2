import { SlidersHorizontal } from 'lucide-react';
import { assumptionsText } from '../../market/assumptions.ts';
import { discountCurve } from '../../market/discount.ts';
import { Checkbox } from '../components/Checkbox.tsx';
import { NumberField } from '../components/NumberField.tsx';
import { Popover } from '../components/Popover.tsx';
import { Select } from '../components/Select.tsx';
import { changeSettings } from '../store/edits.ts';
import { impliedInput, marketOf, panelAssumptionsText } from '../../workspace/market.ts';
import { filesOf, selectedSet } from '../../workspace/selectors.ts';
import { useWorkspace } from '../store/workspace.ts';
import { useRoute } from '../store/route.ts';
import { TermsForm } from './TermsForm.tsx';
import { isViewChoice } from '../../workspace/desks.ts';
import { dealIn } from '../../workspace/deal.ts';

export function SettingsMenu() {
  const workspace = useWorkspace((whole) => whole);
  // The implied copula has a recovery rule of its own, and the bar must not contradict the screen under it.
  const set = selectedSet(workspace);
  const route = useRoute();
  const isSimulated =
    route === 'simulate/cdo2' ||
    (route.startsWith('simulate') &&
      ['implied', 'joint', 'view'].includes(String(workspace.parameters.simulate?.model ?? 'joint')));
  const market = set && !/^(dynamics|events)/.test(route) ? marketOf(workspace, set) : undefined;
  const isPricedJointly =
    /^(book|price(?!\/baskets))/.test(route) &&
    (['joint', 'implied'].includes(workspace.marking.model) ||
      (route.startsWith('price') && isViewChoice(dealIn(workspace).whatIf)));
  const implied =
    set && (route.startsWith('implied') || isSimulated || isPricedJointly) && impliedInput(workspace, set).options;
  const shown = market
    ? assumptionsText(
        {
          ...market.options,
          recovery: market.options.recovery ?? market.terms.recovery,
          ...implied,
          calendar: undefined,
        },
        market.curve?.file,
      )
    : panelAssumptionsText(workspace);
  const { conventions, rate, curve, recoveryRule, largePool, flatIndex } = workspace.settings;
  const curves = filesOf(workspace, 'rates').map(({ name }) => name);
  const face = (
    <>
      <SlidersHorizontal />
      <span className="unseen">Settings: {shown}</span>
      <span className="optional" aria-hidden>
        Settings
      </span>
    </>
  );
  return (
    <Popover label="Settings" name="settings" face={face} className="quiet" title={`Settings: ${shown}`}>
      <Select
        label="Conventions"
        value={conventions}
        options={[
          ['market', 'Market (ISDA)'],
          ['textbook', 'Textbook (Hull and White)'],
        ]}
        onChange={(value) => changeSettings({ conventions: value })}
      />
      {curves.length > 0 && (
        <Select<string | null | undefined>
          label="Discounting"
          value={curve}
          options={[[undefined, 'By currency and date'], [null, 'Flat rate'], ...curves]}
          onChange={(value) => changeSettings({ curve: value })}
        />
      )}
      {!curve && (
        <NumberField
          label={curves.length > 0 && curve === undefined ? 'Flat rate, where no curve suits' : 'Flat rate'}
          unit="%"
          value={rate}
          check={discountCurve}
          onChange={(value) => changeSettings({ rate: value })}
        />
      )}
      <Select
        label="Recovery rule"
        value={recoveryRule}
        options={[
          ['fixed', 'Fixed'],
          ['krekel', 'Three-point (Krekel), as vendors use'],
          ['stochastic', 'Stochastic: keeps expected loss'],
          ['hamilton', 'Default-linked: falls as defaults rise'],
        ]}
        onChange={(rule) => changeSettings({ recoveryRule: rule })}
      />
      <Checkbox
        label="Large-pool limit"
        isChecked={largePool}
        onChange={(value) => changeSettings({ largePool: value })}
      />
      {conventions === 'market' && (
        <Checkbox
          label="One hazard rate a tenor, not the index’s curve"
          isChecked={flatIndex}
          onChange={(value) => changeSettings({ flatIndex: value })}
        />
      )}
      <TermsForm workspace={workspace} set={set} />
    </Popover>
  );
}
