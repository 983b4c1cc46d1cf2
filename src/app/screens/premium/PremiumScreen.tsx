import premium from '../../../analyses/premium/analysis.ts';
import { panelsOf } from '../../../workspace/selectors.ts';
import { HowComputed } from '../../components/HowComputed.tsx';
import { NeedsData } from '../../components/NeedsData.tsx';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { Tabs, useTab } from '../../components/Tabs.tsx';
import { loadSimulatedMarket } from '../../importing/simulatedSample.ts';
import { AnalysisFrame } from '../../parts/AnalysisFrame.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { AllCorrelationsTab } from './AllCorrelationsTab.tsx';
import { PremiumInputs } from './PremiumInputs.tsx';
import { STEPS } from './steps.ts';
import { ALL_CORRELATIONS, STUDY_TABS, TABS } from './tabs.tsx';

function Study() {
  const { path, parts, Body } = useTab(STUDY_TABS);
  const view = useAnalysis(premium, parts);
  const lead = (
    <>
      <p className="wide">
        Tranche prices imply how closely companies will fail together, and the companies&apos; own CDS spreads show how
        closely they have moved together. The premium is the first less the second.
      </p>
      <Tabs tabs={TABS} />
    </>
  );
  return (
    <AnalysisFrame
      of={view}
      inputs={<PremiumInputs of={view} />}
      lead={lead}
      foot={<HowComputed steps={STEPS} source="Tarashev and Zhu (2008), sections 3 to 6." />}
    >
      {path !== 'names' && view.inputs?.markets.length === 0 ? <NeedsQuotes /> : <Body of={view} />}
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
