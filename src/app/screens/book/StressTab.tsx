import names from '../../../analyses/names/analysis.ts';
import shortfall from '../../../analyses/shortfall/analysis.ts';
import stress from '../../../analyses/stress/analysis.ts';
import { LADDER_PARTS } from '../../../analyses/stress/ladderParts.ts';
import { Cards } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { StressControls } from './StressControls.tsx';
import { StressFrame, useStressView } from './StressFrame.tsx';

const SCENARIO_STEPS = [
  {
    text: 'Each live trade is priced again, by the marking model, in the stressed market. Time and spreads move first, then single names, and then correlations. A correlation that would leave its range is clipped.',
  },
  {
    text: 'Dispersion scales each name’s distance from the mean log spread. One factor on all names then holds the index’s value.',
    tex: String.raw`\ln s_i' = \ln s_i + d\,(\ln s_i - \overline{\ln s}) + c`,
  },
];

const SCENARIO_CARDS = ['hurt', 'stress-by-trade', 'grid'];

function Scenarios() {
  const view = useAnalysis(stress, ['worst', 'outcome', ...SCENARIO_CARDS]);
  // The user's own stress is the answer, once there is one.
  const lead = view.shown.some(({ part }) => part.id === 'outcome') ? 'outcome' : 'worst';
  const led = { ...view, shown: view.shown.filter(({ part }) => part.kind !== 'headline' || part.id === lead) };
  return (
    <StressFrame of={led} controls={<StressControls of={view} />} steps={SCENARIO_STEPS}>
      <Cards of={led} ids={[lead, ...SCENARIO_CARDS]} />
    </StressFrame>
  );
}

const LADDER_STEPS = [
  {
    text: 'Names default today, from the widest down, and the survivors’ spreads and the correlations stay. A tranche is hit once the pool’s loss passes its attachment point, though its value moves before that.',
  },
];

function Defaults() {
  const ids = Object.keys(LADDER_PARTS);
  const view = useAnalysis(stress, ids);
  return (
    <StressFrame of={view} beside={<Control of={view} id="ladderRecovery" />} steps={LADDER_STEPS}>
      <Cards of={view} ids={ids} />
    </StressFrame>
  );
}

const NAME_STEPS = [
  {
    text: 'Each name moves alone, at every tenor, in every pool that holds it. The other names and the correlations stay. The hedge is the five-year CDS whose value moves by as much, the other way, for the first basis point.',
  },
];

function Names() {
  const view = useAnalysis(names);
  return (
    <StressFrame of={view} beside={<Control of={view} id="find" />} steps={NAME_STEPS}>
      <Cards of={view} ids={['worst-name', 'names', 'convexity', 'convexity-by-trade']} />
    </StressFrame>
  );
}

const HISTORY_STEPS = [
  {
    text: 'Each past day moves the index’s spread by that day’s ratio, and its base correlations by that day’s changes. Dates that you have left out give no move. Value at risk is the loss that a new day exceeds with the chance that the confidence leaves, and expected shortfall is the mean loss in that tail.',
  },
  {
    text: 'The test takes each past date’s own book, and only the moves known by then. It breaches where the book’s profit on the next date, apart from trading, is worse than that value at risk.',
  },
];

function PastDays() {
  const view = useAnalysis(shortfall);
  return (
    <StressFrame of={view} beside={<Control of={view} id="confidence" />} steps={HISTORY_STEPS}>
      <Cards of={view} ids={Object.keys(shortfall.parts)} />
    </StressFrame>
  );
}

const VIEWS = {
  stress: Scenarios,
  'stress/defaults': Defaults,
  'stress/names': Names,
  'stress/history': PastDays,
};

export function StressTab() {
  const View = VIEWS[useStressView().path];
  return <View />;
}
