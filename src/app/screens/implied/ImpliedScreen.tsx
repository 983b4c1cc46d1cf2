import implied, { IDS } from '../../../analyses/implied/analysis.ts';
import { setLabel } from '../../../market/quotes.ts';
import { neighboursOf } from '../../../workspace/market.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { useTab } from '../../components/Tabs.tsx';
import { useRunsAhead } from '../../jobs/useRun.ts';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { useWorkspace } from '../../store/workspace.ts';
import type { TabProps } from './ImpliedFrame.tsx';
import { PricesTab } from './PricesTab.tsx';
import { DatesTab, SurfaceTab, TrancheletsTab } from './tabs.tsx';
import { ViewTab } from './ViewTab.tsx';

/** A tab is on the joint copula, on the paper's, or on whichever the settings choose. */
export const TABS = [
  { path: 'view', title: 'Your view', Body: ViewTab, ids: IDS.view },
  { path: 'surface', title: 'All tenors', Body: SurfaceTab, ids: IDS.surface, isJoint: true },
  { path: 'prices', title: 'Any tranche', Body: PricesTab, ids: IDS.prices, isJoint: false },
  { path: 'tranchelets', title: 'Tranchelets', Body: TrancheletsTab, ids: IDS.tranchelets, isJoint: false },
  { path: 'dates', title: 'Through time', Body: DatesTab, ids: IDS.dates, isJoint: false },
];

function OpenTab({ tab, ...shown }: Pick<TabProps, 'workspace' | 'set' | 'isJoint'> & { tab: (typeof TABS)[number] }) {
  const { workspace, set } = shown;
  const view = useAnalysis(implied, tab.ids);
  // The last tab has every date already.
  const near = tab.ids === IDS.dates ? [] : neighboursOf(workspace, set);
  const next = near.map((day) => ({ ...workspace, selected: setLabel(day) }));
  useRunsAhead(implied, next, view.parameters, tab.ids);
  return <tab.Body {...shown} of={view} canChoose={tab.isJoint === undefined} tabs={TABS} />;
}

export default function ImpliedScreen() {
  const workspace = useWorkspace((whole) => whole);
  const set = selectedSet(workspace);
  const tab = useTab(TABS);
  const isJoint = tab.isJoint ?? workspace.implied.joint ?? false;
  return set ? <OpenTab key={`${tab.path} ${isJoint}`} {...{ tab, workspace, set, isJoint }} /> : <NeedsQuotes />;
}
