import premium from '../../../analyses/premium/analysis.ts';
import { panelsOf } from '../../../workspace/selectors.ts';
import { HowComputed } from '../../components/HowComputed.tsx';
import { NeedsData } from '../../components/NeedsData.tsx';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { Tabs, useTab } from '../../components/Tabs.tsx';
import { useUnfolded, WithFolded } from '../../components/WithFolded.tsx';
import { loadSimulatedMarket } from '../../importing/simulatedSample.ts';
import { AnalysisFrame } from '../../parts/AnalysisFrame.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { AllCorrelationsTab } from './AllCorrelationsTab.tsx';
import { PremiumInputs } from './PremiumInputs.tsx';
import { STEPS } from './steps.ts';
import { ALL_CORRELATIONS, STUDY_TABS, TABS } from './tabs.tsx';

function Study() {
  const tab = useTab(STUDY_TABS);
  const open = useUnfolded(tab);
  const view = useAnalysis(premium, [...tab.parts, ...(open?.parts ?? [])]);
  return (
    <AnalysisFrame
      of={view}
      inputs={<PremiumInputs of={view} isForecast={tab.path === 'deco'} />}
      lead={<Tabs tabs={TABS} />}
      foot={<HowComputed steps={STEPS} source="Tarashev and Zhu (2008), sections 3 to 6." />}
    >
      <WithFolded tab={tab} bodyOf={({ Body }) => <Body of={view} />}>
        {view.inputs?.markets.length === 0 ? <NeedsQuotes /> : <tab.Body of={view} />}
      </WithFolded>
    </AnalysisFrame>
  );
}

export { TABS };

export default function PremiumScreen() {
  const hasQuotes = useWorkspace(({ quoteSets }) => quoteSets.length > 0);
  const hasSpreads = useWorkspace((workspace) => panelsOf(workspace, 'spreads').length > 0);
  if (useTab(TABS) === ALL_CORRELATIONS) return hasQuotes ? <AllCorrelationsTab /> : <NeedsQuotes />;
  return hasSpreads ? (
    <Study />
  ) : (
    <NeedsData sample="Load the simulated market" onSample={loadSimulatedMarket}>
      This screen needs tranche quotes, and daily CDS spreads for the six months before them: a column of dates, and one
      column a name.
    </NeedsData>
  );
}
