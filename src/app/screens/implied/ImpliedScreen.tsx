import type { StoredSet } from '../../../workspace/schema.ts';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { useTab } from '../../components/Tabs.tsx';
import { useJob, useJobsAhead } from '../../jobs/useJob.ts';
import { deskOf } from '../../store/desk.ts';
import { impliedInput, jointInput, neighboursOf } from '../../../workspace/market.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { DatesTab } from './DatesTab.tsx';
import { PricesTab } from './PricesTab.tsx';
import { SurfaceTab } from './SurfaceTab.tsx';
import { TrancheletsTab } from './TrancheletsTab.tsx';
import { ViewTab } from './ViewTab.tsx';

/** A tab is on the joint copula, on the paper's, or on whichever the settings choose. */
const TABS = [
  { path: 'view', title: 'Your view', Body: ViewTab },
  { path: 'surface', title: 'All tenors', Body: SurfaceTab, isJoint: true },
  { path: 'prices', title: 'Any tranche', Body: PricesTab, isJoint: false },
  { path: 'tranchelets', title: 'Tranchelets', Body: TrancheletsTab, isJoint: false },
  { path: 'dates', title: 'Through time', Body: DatesTab, isJoint: false },
];

export default function ImpliedScreen() {
  const workspace = useWorkspace((whole) => whole);
  const set = selectedSet(workspace);
  const { Body, isJoint: fixed } = useTab(TABS);
  const isJoint = fixed ?? workspace.implied.joint ?? false;
  const oneTenor = useJob('impliedBoard', set && !isJoint ? impliedInput(workspace, set) : undefined);
  const boardInput = (own: StoredSet) => {
    const { sets, options } = jointInput(workspace, own);
    return { sets, options: { ...options, tenor: deskOf(workspace, own).view?.tenor ?? own.tenor } };
  };
  const allTenors = useJob('jointBoard', set && isJoint ? boardInput(set) : undefined);
  const near = set ? neighboursOf(workspace, set) : [];
  useJobsAhead('jointBoard', isJoint ? near.map(boardInput) : []);
  useJobsAhead('impliedBoard', isJoint ? [] : near.map((other) => impliedInput(workspace, other)));
  if (!set) return <NeedsQuotes />;
  return (
    <Body
      key={String(isJoint)}
      {...{ workspace, set, isJoint }}
      canChoose={fixed === undefined}
      fit={isJoint ? allTenors : oneTenor}
      tabs={TABS}
    />
  );
}
