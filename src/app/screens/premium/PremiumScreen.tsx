import { useMemo } from 'react';
import { textsOf } from '../../../market/remarks.ts';
import { marketsText, remarksByDate } from '../../../studies/marketsByDate.ts';
import { pathsText } from '../../../studies/premium/predict.ts';
import { HowComputed } from '../../components/HowComputed.tsx';
import { NeedsData } from '../../components/NeedsData.tsx';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { Notes } from '../../components/Notes.tsx';
import { Tabs, useTab } from '../../components/Tabs.tsx';
import { Workbench } from '../../components/Workbench.tsx';
import { loadSimulatedMarket } from '../../importing/simulatedSample.ts';
import { assumptionLines } from '../../../workspace/market.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { AllCorrelationsTab } from './AllCorrelationsTab.tsx';
import { DecoTab } from './DecoTab.tsx';
import { NamesTab } from './NamesTab.tsx';
import { PremiumInputs } from './PremiumInputs.tsx';
import { PremiumTab } from './PremiumTab.tsx';
import { RegressionsTab } from './RegressionsTab.tsx';
import { studyOf, usePremiumChoices } from './study.ts';
import { VariantsTab } from './VariantsTab.tsx';

const TABS = [
  { path: 'days', title: 'The premium', Body: PremiumTab },
  { path: 'deco', title: 'Against DECO', Body: DecoTab },
  { path: 'names', title: 'Single names', Body: NamesTab },
  { path: 'variants', title: 'Variants', Body: VariantsTab },
  { path: 'regressions', title: 'Regressions', Body: RegressionsTab },
  { path: 'all', title: 'All correlations' },
];

const STEPS = [
  {
    text: 'Each spread s gives a yearly default probability q, where a and b are the discounted integrals of 1 and of time. Physical correlations are those of its daily changes over the window.',
    tex: String.raw`q = \frac{a s}{a\,\mathrm{LGD} + b s}, \qquad \rho_{ij} = \mathrm{corr}\big(\Delta\Phi^{-1}(q_i), \Delta\Phi^{-1}(q_j)\big)`,
  },
  {
    text: 'Monte Carlo on that matrix predicts the tranche spreads. One correlation is fitted to the predicted spreads, and one to the observed. The premium is the second less the first.',
    tex: String.raw`\min_\rho \sum_k \left(\frac{s_k(\rho)}{s_k} - 1\right)^2`,
  },
];

export default function PremiumScreen() {
  const workspace = useWorkspace((whole) => whole);
  const [{ scaleToIndex }] = usePremiumChoices();
  const study = useMemo(() => studyOf(workspace, scaleToIndex), [workspace, scaleToIndex]);
  const { Body } = useTab(TABS);
  const set = selectedSet(workspace);
  if (!Body) return set ? <AllCorrelationsTab workspace={workspace} set={set} tabs={TABS} /> : <NeedsQuotes />;
  if (!study)
    return (
      <NeedsData sample="Load the simulated market" onSample={loadSimulatedMarket}>
        This screen needs tranche quotes, and daily CDS spreads for the six months before them: a column of dates, and
        one column a name.
      </NeedsData>
    );
  const { window, estimator, paths } = workspace.premium;
  // The panel stands for the pool here, so a pool file plays no part.
  const equalNamed = study.markets.map((market) => ({ ...market, pool: undefined }));
  const remarks = remarksByDate(study.markets, ({ subject }, { pool }) => !pool || subject?.file !== pool.file);
  const footers = [
    `Spreads: ${study.file}. Quotes: ${study.index ?? 'none'}`,
    ...(study.markets.length > 0 ? [`Assumptions: ${marketsText(equalNamed)}`] : assumptionLines(workspace)),
    ...remarks.map(({ text }) => `Warning: ${text}`),
    `Correlations: ${estimator}, over ${window} daily changes; ${pathsText(paths)}, seed ${study.options.seed ?? 1}`,
  ];
  return (
    <Workbench inputs={<PremiumInputs workspace={workspace} study={study} />} footers={footers}>
      <p className="wide">
        Tranche prices imply how closely companies will fail together, and the companies&apos; own CDS spreads show how
        closely they have moved together. The premium is the first less the second.
      </p>
      <Tabs tabs={TABS} />
      <Notes notes={textsOf(remarks)} isWarning shown={2} />
      <Body study={study} />
      <HowComputed steps={STEPS} source="Tarashev and Zhu (2008), sections 3 to 6." />
    </Workbench>
  );
}
