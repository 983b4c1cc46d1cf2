import { selectedSet } from '../../../workspace/selectors.ts';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { useTab } from '../../components/Tabs.tsx';
import { useWorkspace } from '../../store/workspace.ts';
import { DatesTab, SurfaceTab } from './tabs.tsx';
import { ViewTab } from './ViewTab.tsx';

/** A tab is on the joint copula, on the paper's, or on whichever the settings choose. */
export const TABS = [
  { path: 'view', title: 'Your view', Body: ViewTab },
  { path: 'surface', title: 'All tenors', Body: SurfaceTab, isJoint: true },
  { path: 'dates', title: 'Through time', Body: DatesTab, isJoint: false },
];

export default function ImpliedScreen() {
  const workspace = useWorkspace((whole) => whole);
  const set = selectedSet(workspace);
  const { path, Body, isJoint: always } = useTab(TABS);
  const isJoint = always ?? workspace.implied.joint ?? false;
  if (!set) return <NeedsQuotes />;
  return <Body key={path} {...{ workspace, set, isJoint }} canChoose={always === undefined} tabs={TABS} />;
}
