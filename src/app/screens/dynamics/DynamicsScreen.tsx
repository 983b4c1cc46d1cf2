import dynamics from '../../../analyses/dynamics/analysis.ts';
import { HowComputed } from '../../components/HowComputed.tsx';
import { NeedsData } from '../../components/NeedsData.tsx';
import { useTab } from '../../components/Tabs.tsx';
import { useUnfolded, WithFolded } from '../../components/WithFolded.tsx';
import { loadSimulatedMarket } from '../../importing/simulatedSample.ts';
import { AnalysisFrame } from '../../parts/AnalysisFrame.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { DynamicsInputs } from './DynamicsInputs.tsx';
import { TABS } from './tabs.tsx';

const STEPS = [
  {
    text: 'Correlation is how closely the names move together from day to day, from 0% (unrelated) to 100% (as one). Each spread becomes a default intensity, and each price a log return. The daily changes get the ARMA model up to (4, 4) with the least AICC, and then GARCH(1,1). That leaves one standardised residual e a name and day.',
  },
  {
    text: 'All pairs of names share one correlation, which follows each day’s own estimate u over the n names present.',
    tex: String.raw`\rho_{t+1} = \omega + \alpha u_t + \beta \rho_t, \qquad u_t = \frac{(\sum_i e_{it})^2 - \sum_i e_{it}^2}{(n-1) \sum_i e_{it}^2}`,
  },
  {
    text: 'The published Gaussian likelihood reads a calm day as a correlated one, and on real CDS data it misses the crisis. The robust one is free of each day’s scale.',
    tex: String.raw`\min \sum_t \log\det R_t + n \log\big(e_t' R_t^{-1} e_t\big)`,
  },
];

export { TABS };

export default function DynamicsScreen() {
  const tab = useTab(TABS);
  const open = useUnfolded(tab);
  const view = useAnalysis(dynamics, [...tab.parts, ...(open?.parts ?? [])]);
  return (
    <AnalysisFrame
      of={view}
      inputs={<DynamicsInputs of={view} />}
      foot={<HowComputed steps={STEPS} source="Christoffersen et al. (2009), sections 4 and 5." />}
    >
      {view.inputs?.panels.length === 0 ? (
        <NeedsData sample="Load the simulated market" onSample={loadSimulatedMarket}>
          This screen needs daily CDS spreads, share prices or returns: a column of dates, and one column a name. When
          you import them, say under Values which they are.
        </NeedsData>
      ) : (
        <WithFolded tab={tab} bodyOf={({ Body }) => <Body of={view} />}>
          <tab.Body of={view} />
        </WithFolded>
      )}
    </AnalysisFrame>
  );
}
