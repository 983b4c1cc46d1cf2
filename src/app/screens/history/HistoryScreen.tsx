import { useMemo } from 'react';
import { textsOf } from '../../../market/remarks.ts';
import { withCommas } from '../../../market/units.ts';
import type { StoredSet, Workspace } from '../../../workspace/schema.ts';
import { indexLabel } from '../../../market/indices/names.ts';
import { byTenor } from '../../../market/tenor.ts';
import { groupBy, unique } from '../../../math/arrays.ts';
import { BACKTESTS, SKEW_INTERPOLATIONS } from '../../../studies/backtest.ts';
import { marketsText, sourcesByDate, remarksByDate } from '../../../studies/marketsByDate.ts';
import { trackLabel, tracksOf } from '../../../studies/tracks.ts';
import { Checkbox } from '../../components/Checkbox.tsx';
import { HowComputed } from '../../components/HowComputed.tsx';
import { LeaveOutButton, MoveHeadline, MoveTable } from '../../components/Move.tsx';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { Notes } from '../../components/Notes.tsx';
import { Select } from '../../components/Select.tsx';
import { Tabs, useTab } from '../../components/Tabs.tsx';
import { useMove } from '../../components/useMove.ts';
import { Workbench } from '../../components/Workbench.tsx';
import { loadSimulatedMarket } from '../../importing/simulatedSample.ts';
import { useStable } from '../../jobs/useJob.ts';
import { knownMarketOf, marketOf } from '../../../workspace/market.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { setsBySource, sourceOf } from '../../../workspace/sources.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { BacktestResults } from './BacktestResults.tsx';
import { HEDGE_STEPS, HedgeResults, useHedgeChoices } from './HedgeResults.tsx';
import { SOME_DATES, useChoices } from './choices.ts';
import { HistoryResults } from './HistoryResults.tsx';
import { BasesTab, QuotesTab, RegressionsTab, StatisticsTab } from './SeriesTabs.tsx';

const TABS = [
  { path: 'bases', title: 'Base correlations', Body: BasesTab },
  { path: 'quotes', title: 'Quotes', Body: QuotesTab },
  { path: 'statistics', title: 'Statistics', Body: StatisticsTab },
  { path: 'regressions', title: 'Regressions', Body: RegressionsTab },
  { path: 'backtest', title: 'Backtest', Body: undefined },
  { path: 'hedges', title: 'Hedges', Body: undefined },
];

const FEW_DATES = 5;

const STEPS = [
  {
    text: 'Every date is bootstrapped as on the Skew screen, on its own pool and rates. Series of one index, such as iTraxx S8 and iTraxx S9, form one history, and a dotted line marks the first date after each roll.',
  },
  {
    text: 'Each quote is regressed on its index spread by ordinary least squares. What the spread leaves unexplained is a model-free sign of a move in correlation.',
    tex: String.raw`Q_t = \alpha + \beta S_t + \gamma S_t^2 + \varepsilon_t`,
  },
  {
    text: 'The backtest maps one tenor’s skew to the other quotes of its date. V is the model’s value of a tranche traded at its quote Q, and π is the model’s quote.',
    tex: String.raw`\xi_V = \sqrt{\tfrac1N \textstyle\sum_i V_i^2} \qquad \xi_Q = \sqrt{\tfrac1N \textstyle\sum_i \left(\frac{\pi_i - Q_i}{Q_i}\right)^2}`,
  },
];

function LeadingMove({ workspace, set }: { workspace: Workspace; set: StoredSet }) {
  const move = useMove(workspace, set);
  return (
    <>
      <MoveHeadline move={move} />
      <MoveTable move={move} set={set} />
    </>
  );
}

function LeftOutDays({ sets }: { sets: StoredSet[] }) {
  const days = [
    ...groupBy(
      sets.filter(({ isLeftOut }) => isLeftOut),
      (set) => `${indexLabel(set)} ${set.date}`,
    ),
  ];
  return days.map(([label, [day]]) => (
    <div key={label} className="notes move wide">
      <p>{label} is left out.</p>
      <LeaveOutButton day={day} isLeftOut />
    </div>
  ));
}

export default function HistoryScreen() {
  const workspace = useWorkspace((whole) => whole);
  const { path, Body } = useTab(TABS);
  const [{ source: picked, ticks, degree, measure, plan: wanted }, choose] = useChoices();

  const [hedge, chooseHedge] = useHedgeChoices();
  const isHedges = path === 'hedges';
  const isBacktest = path === 'backtest';

  const onTop = selectedSet(workspace);
  const sources = useMemo(() => setsBySource(workspace.quoteSets), [workspace.quoteSets]);
  const whileOnTop = onTop ? sourceOf(onTop) : '';
  const source = picked?.whileOnTop === whileOnTop && sources.has(picked.name) ? picked.name : whileOnTop;
  const ofSource = sources.get(source);
  const tracks = useMemo(
    () => tracksOf(ofSource?.filter(({ isLeftOut }) => !isLeftOut) ?? [], workspace.indices),
    [ofSource, workspace.indices],
  );
  const tenors = unique(tracks.toSorted(byTenor).map(({ tenor }) => tenor));
  const plan = useStable({ ...wanted, kinds: BACKTESTS, from: tenors.includes(wanted.from) ? wanted.from : tenors[0] });

  // A backtest starts with everything, and a history with the tenor in the top bar. Each keeps its own ticks.
  const tenorOnTop = tenors.find((tenor) => tenor === onTop?.tenor) ?? plan.from;
  const keyOf = (track: (typeof tracks)[number]) => `${Body ? 'history' : 'backtest'} ${trackLabel(track)}`;
  const hedged =
    tracks.find((track) => trackLabel(track) === hedge.track) ??
    tracks.find(({ sets }) => onTop && sets.includes(onTop)) ??
    tracks.at(0);
  const chosen = useStable(
    tracks.filter((track) =>
      isHedges ? track === hedged : (ticks[keyOf(track)] ?? (isBacktest || track.tenor === tenorOnTop)),
    ),
  );
  const markets = useMemo(
    () => chosen.flatMap((track) => track.sets.map((set) => (isHedges ? knownMarketOf : marketOf)(workspace, set))),
    [chosen, workspace, isHedges],
  );
  if (!onTop || !ofSource) return <NeedsQuotes />;

  const sets = chosen.flatMap((track) => track.sets);
  const rules = sourcesByDate(markets);
  const remarks = remarksByDate(markets);
  const footers = [
    `Quotes: ${chosen.map(trackLabel).join(', ')}, from ${unique(sets.map(({ source }) => source)).join(', ')}`,
    `Assumptions: ${marketsText(markets)}; ${isBacktest ? `${plan.interpolation} interpolation` : `${isHedges ? 'par' : workspace.settings.method} method`}`,
    ...textsOf(rules),
    ...remarks.map(({ text }) => `Warning: ${text}`),
    ...(!isBacktest || !plan.mostDates ? [] : [`Dates: at most ${plan.mostDates}, evenly spaced`]),
  ];
  const inputs = (
    <>
      {sources.size > 1 && (
        <Select
          label="Quotes from"
          value={source}
          options={[...sources.keys()]}
          onChange={(name) => choose({ source: { name, whileOnTop } })}
        />
      )}
      <h2>Indices and tenors</h2>
      {isHedges && hedged && (
        <Select
          label="Test on"
          value={trackLabel(hedged)}
          options={tracks.map(trackLabel)}
          onChange={(track) => chooseHedge({ track })}
        />
      )}
      {!isHedges &&
        tracks.map((track) => (
          <Checkbox
            key={trackLabel(track)}
            label={`${trackLabel(track)} (${withCommas(track.sets.length)})`}
            isChecked={chosen.some((other) => trackLabel(other) === trackLabel(track))}
            onChange={(isTicked) => choose({ ticks: { ...ticks, [keyOf(track)]: isTicked } })}
          />
        ))}
      {path === 'regressions' && (
        <Select
          label="Regression"
          value={degree}
          options={[
            [1, 'Linear'],
            [2, 'Quadratic'],
          ]}
          onChange={(next) => choose({ degree: next })}
        />
      )}
      {isBacktest && (
        <>
          <h2>Backtest</h2>
          <Select
            label="Map from"
            value={plan.from}
            options={tenors}
            onChange={(from) => choose({ plan: { ...wanted, from } })}
          />
          <Select
            label="Interpolation"
            value={plan.interpolation}
            options={SKEW_INTERPOLATIONS}
            onChange={(interpolation) => choose({ plan: { ...wanted, interpolation } })}
          />
          <Select
            label="Dates"
            value={plan.mostDates}
            options={[
              [SOME_DATES, `At most ${SOME_DATES}`],
              [undefined, 'All'],
            ]}
            onChange={(mostDates) => choose({ plan: { ...wanted, mostDates } })}
          />
          <Select
            label="Errors in"
            value={measure}
            options={['value', 'quote']}
            onChange={(next) => choose({ measure: next })}
          />
        </>
      )}
      <h2>Market by date</h2>
      <Notes notes={[`${marketsText(markets)}.`, ...textsOf(rules)]} />
      {tracks.every((track) => track.sets.length < FEW_DATES) && (
        <>
          <p className="caption">These quotes have few dates. Drop a longer history, or try a sample.</p>
          <button onClick={loadSimulatedMarket}>Load the simulated market</button>
        </>
      )}
    </>
  );
  return (
    <Workbench inputs={inputs} footers={footers}>
      <Tabs tabs={TABS} />
      {path === 'bases' && <LeadingMove workspace={workspace} set={onTop} />}
      <Notes notes={textsOf(remarks)} isWarning shown={3} />
      <LeftOutDays sets={ofSource} />
      {chosen.length === 0 ? (
        <p className="empty">Tick an index and tenor.</p>
      ) : Body ? (
        <HistoryResults tracks={chosen} workspace={workspace} degree={degree} Body={Body} />
      ) : isHedges ? (
        <HedgeResults track={chosen[0]} workspace={workspace} />
      ) : (
        <BacktestResults tracks={chosen} workspace={workspace} plan={plan} measure={measure} />
      )}
      {isHedges ? (
        <HowComputed steps={HEDGE_STEPS} source="After Feldhütter (2008)." />
      ) : (
        <HowComputed steps={STEPS} source="An Empirical Analysis of CDO Data (2008), sections 4.4 and 4.5." />
      )}
    </Workbench>
  );
}
