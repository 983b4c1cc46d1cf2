import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { useTab } from '../../components/Tabs.tsx';
import { selectedSet } from '../../../workspace/selectors.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { CdoSquaredTab } from './CdoSquaredTab.tsx';
import { PoolTab } from './PoolTab.tsx';

export const TABS = [
  { path: 'pool', title: 'Tranches on a pool', Body: PoolTab },
  { path: 'cdo2', title: 'CDO-squared', Body: CdoSquaredTab },
];

export default function SimulateScreen() {
  const workspace = useWorkspace((whole) => whole);
  const set = selectedSet(workspace);
  const { Body } = useTab(TABS);
  return set ? <Body workspace={workspace} set={set} tabs={TABS} /> : <NeedsQuotes />;
}
