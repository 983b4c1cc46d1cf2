import { textsOf } from '../../../market/remarks.ts';
import { HowComputed } from '../../components/HowComputed.tsx';
import { NeedsData } from '../../components/NeedsData.tsx';
import { Tabs, useTab } from '../../components/Tabs.tsx';
import { Workbench } from '../../components/Workbench.tsx';
import { loadSimulatedMarket } from '../../importing/simulatedSample.ts';
import { arrived } from '../../jobs/useJob.ts';
import { assumptionLines } from '../../../workspace/market.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { DynamicsInputs } from './DynamicsInputs.tsx';
import { NamesTab } from './NamesTab.tsx';
import { PathsTab } from './PathsTab.tsx';
import { SpreadsTab } from './SpreadsTab.tsx';
import { useSecondSource } from './secondIndex.tsx';
import { useDynamics } from './useDynamics.ts';

const TABS = [
  { path: 'paths', title: 'Paths', Body: PathsTab },
  { path: 'spreads', title: 'Spreads', Body: SpreadsTab },
  { path: 'names', title: 'Names', Body: NamesTab },
];

const STEPS = [
  {
    text: 'Each spread becomes a default intensity, and each price a log return. The daily changes get the ARMA model up to (4, 4) with the least AICC, and then GARCH(1,1). That leaves one standardised residual e a name and day.',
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

export default function DynamicsScreen() {
  const workspace = useWorkspace((whole) => whole);
  const sources = [
    useDynamics(workspace, 'cds'),
    useDynamics(workspace, 'equity'),
    useSecondSource(workspace, 'cds'),
    useSecondSource(workspace, 'equity'),
  ].filter((source) => source !== undefined);
  const { Body } = useTab(TABS);
  const { likelihood, stationary } = workspace.dynamics;
  const footers = [
    ...assumptionLines(workspace),
    `DECO: ${likelihood} likelihood, ${stationary ? 'with' : 'without'} the stationarity constraint`,
    ...sources.flatMap(({ title, file, outcome }) => [
      `${title}: ${file}`,
      ...textsOf(arrived([outcome]).flatMap(({ remarks }) => remarks)),
    ]),
  ];
  return (
    <Workbench inputs={<DynamicsInputs workspace={workspace} />} footers={footers}>
      <Tabs tabs={TABS} />
      {sources.length > 0 ? (
        <Body workspace={workspace} sources={sources} />
      ) : (
        <NeedsData sample="Load the simulated market" onSample={loadSimulatedMarket}>
          This screen needs daily CDS spreads, share prices or returns: a column of dates, and one column a name. When
          you import them, say under Values which they are.
        </NeedsData>
      )}
      <HowComputed steps={STEPS} source="Christoffersen et al. (2009), sections 4 and 5." />
    </Workbench>
  );
}
