import events from '../../../analyses/events/analysis.ts';
import type { EventInputs as Inputs } from '../../../analyses/events/inputs.ts';
import { COUNT_TABS, PARTS_BY_TAB, type TabName } from '../../../analyses/events/tabs.ts';
import { hasDefaultDates } from '../../../events/equity/credit.ts';
import { HowComputed } from '../../components/HowComputed.tsx';
import { NeedsData } from '../../components/NeedsData.tsx';
import { Tabs, useTab } from '../../components/Tabs.tsx';
import { useUnfolded, WithFolded } from '../../components/WithFolded.tsx';
import { loadSimulatedEconomy } from '../../importing/simulatedSample.ts';
import { AnalysisFrame } from '../../parts/AnalysisFrame.tsx';
import { Cards, shownOf } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { useAnalysis, type View } from '../../parts/useAnalysis.ts';
import { attempt } from '../../store/notices.ts';
import { EventInputs } from './EventInputs.tsx';
import { sendToSimulate } from './sendToSimulate.ts';

interface Study {
  path: TabName;
  title: string;
  question?: string;
  folded?: Study[];
}

export const TABS: Study[] = [
  {
    path: 'estimates',
    title: 'Do firms fail together?',
    folded: [
      { path: 'intervals', title: 'Intervals', question: 'How sure are these estimates?' },
      { path: 'bias', title: 'Bias', question: 'Do the estimators mislead on a history as short as this?' },
    ],
  },
  {
    path: 'barriers',
    title: 'Do their shares crash together?',
    folded: [
      { path: 'quality', title: 'Quality', question: 'Do weaker firms crash together more?' },
      { path: 'instruments', title: 'Instruments', question: 'Does one correlation serve at every barrier?' },
      { path: 'credit', title: 'Credit and equity', question: 'How closely does a crash go with a default?' },
    ],
  },
  { path: 'hybrid', title: 'What does that cost a tranche?' },
];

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

/** What the tab needs, and does not have. */
function lackOf(tab: TabName, { listed, prices }: Partial<Inputs> = {}): string | undefined {
  if (tab === 'hybrid' || listed) return undefined;
  const counts = COUNT_TABS.includes(tab)
    ? 'yearly counts (year, group, obligors and defaults) or default rates, or '
    : '';
  if (!prices)
    return `This needs ${counts}share prices of several names over some years: a column of dates, and one column a name. A file with name, group, rating and default_date can go with the prices.`;
  return tab === 'credit' && !hasDefaultDates(prices.study.data)
    ? "This needs the firms' default dates as well: a file with name, group and default_date."
    : undefined;
}

function Estimates({ of: view }: { of: View<typeof events> }) {
  const shown = shownOf(view, 'estimate').at(0);
  const { found, inputs } = shown?.result ?? {};
  const send = () =>
    shown && found && attempt(() => sendToSimulate(shown.workspace, found, (inputs?.listed ?? inputs?.prices)?.file));
  return (
    <>
      <Cards of={view} ids={['headline']} />
      <Cards of={view} ids={['estimate']} controls={<button onClick={send}>Send to Simulate</button>} />
      <Cards of={view} ids={['matrix']} controls={<Control of={view} id="matrix" isLabelUnseen />} />
      <Cards of={view} ids={['estimators', 'rates']} />
    </>
  );
}

function Tab({ tab }: { tab: Study }) {
  const open = useUnfolded(tab);
  const view = useAnalysis(events, [...PARTS_BY_TAB[tab.path], ...(open ? PARTS_BY_TAB[open.path] : [])]);
  const inputs = <EventInputs of={view} tab={(open ?? tab).path} />;
  const lead = <Tabs tabs={TABS} />;
  const method = <HowComputed steps={STEPS} source="Jobst and de Servigny (2005), sections 2 to 5." />;
  const lack = view.inputs && lackOf((open ?? tab).path, view.inputs);
  if (lack)
    return (
      <AnalysisFrame
        of={{ ...view, outcome: { ...view.outcome, error: undefined } }}
        {...{ inputs, lead }}
        foot={method}
      >
        <NeedsData sample="Load the simulated industries" onSample={loadSimulatedEconomy}>
          {lack}
        </NeedsData>
      </AnalysisFrame>
    );
  return (
    <AnalysisFrame of={view} {...{ inputs, lead }} foot={method}>
      <WithFolded tab={tab} bodyOf={({ path }) => <Cards of={view} ids={PARTS_BY_TAB[path]} />}>
        {tab.path === 'estimates' ? <Estimates of={view} /> : <Cards of={view} ids={PARTS_BY_TAB[tab.path]} />}
      </WithFolded>
    </AnalysisFrame>
  );
}

export default function EventsScreen() {
  const tab = useTab(TABS);
  return <Tab key={tab.path} tab={tab} />;
}
