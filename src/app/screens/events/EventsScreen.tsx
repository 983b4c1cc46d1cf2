import { cohortText, estimatorText } from '../../../tables/eventResults.ts';
import { HowComputed } from '../../components/HowComputed.tsx';
import { NeedsData } from '../../components/NeedsData.tsx';
import { Select } from '../../components/Select.tsx';
import { Tabs, useTab } from '../../components/Tabs.tsx';
import { Workbench } from '../../components/Workbench.tsx';
import { loadSimulatedEconomy } from '../../importing/simulatedSample.ts';
import { assumptionLines } from '../../../workspace/market.ts';
import { filesOf } from '../../../workspace/selectors.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { BarriersTab } from './BarriersTab.tsx';
import { CreditTab } from './CreditTab.tsx';
import { EstimatesTab } from './EstimatesTab.tsx';
import { EstimatorInputs, PriceInputs } from './EventInputs.tsx';
import { HybridInputs, HybridTab } from './HybridTab.tsx';
import { InstrumentsTab } from './InstrumentsTab.tsx';
import { QualityTab } from './QualityTab.tsx';
import { changeEvents, cohortsFileOf, isFromRates, priceFiles, pricesOf } from './source.ts';
import { BiasTab, IntervalsTab } from './UncertaintyTabs.tsx';

const TABS = [
  { path: 'estimates', title: 'Estimates', OfCounts: EstimatesTab },
  { path: 'intervals', title: 'Intervals', OfCounts: IntervalsTab },
  { path: 'bias', title: 'Bias', OfCounts: BiasTab },
  { path: 'barriers', title: 'Barriers', OfPrices: BarriersTab },
  { path: 'quality', title: 'Quality', OfPrices: QualityTab },
  { path: 'instruments', title: 'Instruments', OfPrices: InstrumentsTab },
  { path: 'credit', title: 'Credit and equity', OfPrices: CreditTab },
  { path: 'hybrid', title: 'Hybrid pool' },
];

/** The tabs that use the joint default estimator, whichever is chosen. */
const BY_PAIRS = ['quality', 'instruments', 'credit'];
const DRAWS = [100, 200, 1000, 5000];

const STEPS = [
  {
    text: 'The joint default estimator averages, over the periods, the chance that two firms both had an event. The asset correlation is the Gaussian one that gives that chance.',
    tex: String.raw`P^{cd} = \sum_t w_t \frac{D^c_t D^d_t}{N^c_t N^d_t} = \Phi_2\big(\Phi^{-1}(P^c), \Phi^{-1}(P^d); \rho_{cd}\big)`,
  },
  {
    text: 'The likelihoods have one factor for all firms and one for each group. The binomial one is exact. The asymptotic one takes each cohort as infinitely large, which biases it for small ones.',
    tex: String.raw`V_i = \sqrt{\rho}\,F + \sqrt{\rho_c - \rho}\,F_c + \sqrt{1 - \rho_c}\,\varepsilon_i`,
  },
  {
    text: 'An equity event is a price at or below the barrier, as a share of the price when the cohort formed. In a hybrid pool CDS and EDS share the factors, each with its own loadings, and on one firm they share the noise too.',
  },
];

export default function EventsScreen() {
  const workspace = useWorkspace((whole) => whole);
  const { events } = workspace;
  const { path, OfCounts, OfPrices } = useTab(TABS);
  const cohorts = OfCounts && cohortsFileOf(workspace);
  const prices = cohorts ? undefined : pricesOf(workspace);
  const file = cohorts?.name ?? prices?.file;
  const isOfRates = Boolean(cohorts) && isFromRates(workspace);
  const choices = [...(OfCounts ? filesOf(workspace, 'cohorts') : []), ...priceFiles(workspace)].map(
    ({ name }) => name,
  );
  const inputs = (
    <>
      {choices.length > 0 && (
        <Select label="Events from" value={file} options={choices} onChange={(source) => changeEvents({ source })} />
      )}
      {prices && <PriceInputs workspace={workspace} prices={prices} />}
      {file && <EstimatorInputs events={events} isOfRates={isOfRates} />}
      {file && (path === 'intervals' || path === 'bias') && (
        <Select
          label="Draws"
          value={events.draws}
          options={DRAWS.map((count) => [count, String(count)] as const)}
          onChange={(draws) => changeEvents({ draws })}
        />
      )}
      {path === 'hybrid' && <HybridInputs hybrid={workspace.hybrid} />}
    </>
  );
  const estimator = isOfRates ? 'asymptotic' : BY_PAIRS.includes(path) ? 'jpd' : events.estimator;
  const footers = file
    ? [
        `Events: ${file}${prices ? `, at ${cohortText(events.barrier, events)}` : ''}`,
        `Method: ${estimatorText({ ...events, estimator })}`,
      ]
    : [];
  return (
    <Workbench inputs={inputs} footers={path === 'hybrid' ? [...footers, ...assumptionLines(workspace)] : footers}>
      <Tabs tabs={TABS} />
      {OfCounts && file && <OfCounts workspace={workspace} />}
      {OfPrices && prices && <OfPrices prices={prices} />}
      {path === 'hybrid' && <HybridTab workspace={workspace} />}
      {path !== 'hybrid' && !file && (
        <NeedsData sample="Load the simulated industries" onSample={loadSimulatedEconomy}>
          This needs {OfCounts && 'yearly counts (year, group, obligors and defaults) or default rates, or '}share
          prices of several names over some years: a column of dates, and one column a name. A file with name, group,
          rating and default_date can go with the prices.
        </NeedsData>
      )}
      <HowComputed steps={STEPS} source="Jobst and de Servigny (2005), sections 2 to 5." />
    </Workbench>
  );
}
