import { z } from 'zod';
import { textsOf, without } from '../../../market/remarks.ts';
import type { StoredSet, Workspace } from '../../../workspace/schema.ts';
import { liveColumns } from '../../../tables/moveResults.ts';
import { skewColumns, skewRemarks } from '../../../tables/results.ts';
import { hasLevel, indexLevelText } from '../../../market/indices/level.ts';
import { setLabel, trancheLabel } from '../../../market/quotes.ts';
import { counted, percentText, toPercent } from '../../../market/units.ts';
import type { Skew } from '../../../tranches/skew.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Gathered } from '../../components/Arrival.tsx';
import { HowComputed } from '../../components/HowComputed.tsx';
import { LevelField } from '../../components/IndexAndPool.tsx';
import { MoveHeadline, MoveTable, OddDayFlag } from '../../components/Move.tsx';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { Notes } from '../../components/Notes.tsx';
import { QuoteEditor } from '../../components/QuoteEditor.tsx';
import { Results } from '../../components/Results.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { colouredTrancheColumn } from '../../components/TrancheName.tsx';
import { useMove } from '../../components/useMove.ts';
import { Workbench } from '../../components/Workbench.tsx';
import { arrived, useJob, useJobs, useJobsAhead } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { changeSet, changeSettings } from '../../store/edits.ts';
import {
  assumptionLines,
  historyOf,
  marketOf,
  neighboursOf,
  otherTenorsOf,
  skewInput,
} from '../../../workspace/market.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { LossPanel } from './LossPanel.tsx';
import { SkewPanel } from './SkewPanel.tsx';
import { priceChart, surfaceChart } from './charts.ts';
import { OverlayPicker } from './OverlayPicker.tsx';

const STEPS = [
  {
    text: 'Given one normal factor M, names default independently. The loss distribution is built name by name at each coupon date, and averaged over M on a grid that is fitted to the correlation.',
    tex: String.raw`Q_j(t \mid M) = \Phi\left(\frac{\Phi^{-1}(Q_j(t)) - \sqrt{\rho}\,M}{\sqrt{1-\rho}}\right)`,
  },
  {
    text: 'A tranche from a to d is the difference of two base tranches, with protection legs P and annuities A. The par method solves each detachment’s correlation in turn, so that the tranche is worth zero at its spread s and upfront U. The loss method matches instead the protection leg that the tranche has at its lowest compound correlation.',
    tex: String.raw`P_d(\rho_d) - P_a(\rho_a) = s\,\big(A_d(\rho_d) - A_a(\rho_a)\big) + (d-a)\,U`,
  },
  {
    text: 'A compound correlation is one flat correlation that reprices the tranche. A mezzanine tranche can have two, or none. The bands come from solving with every quote at its bid, and at its offer.',
  },
];

const arrangement = z.object({ tranche: z.int().min(0) });
const FIRST = { tranche: 1 };

function headline({ tranches }: Skew): string {
  const points = tranches.flatMap(({ base, detach }) =>
    base === null ? [] : `${percentText(base, 1)} at the ${toPercent(detach)}% strike`,
  );
  const unsolved = tranches.filter(({ status }) => status === 'no-solution').length;
  if (points.length === 0) return 'No tranche has a base correlation.';
  const course = points.length > 1 ? `runs from ${points[0]} to ${points[points.length - 1]}` : `is ${points[0]}`;
  return `Base correlation ${course}.${unsolved > 0 ? ` There is none for ${counted(unsolved, 'tranche')}.` : ''}`;
}

function SkewOf({ workspace, set }: { workspace: Workspace; set: StoredSet }) {
  const {
    quoteSets,
    overlays,
    settings: { method },
  } = workspace;
  const [{ tranche: wantedTranche }, choose] = useArrangement('skew', arrangement, FIRST);

  const inputOf = (stored: StoredSet) => skewInput(workspace, stored);
  const market = marketOf(workspace, set);
  const inPrices = set.indexUpfront !== undefined;
  const overlaid = quoteSets.filter((other) => other !== set && overlays.includes(setLabel(other)));

  const otherTenors = otherTenorsOf(workspace, set);
  const others = [...new Set([...overlaid, ...otherTenors])];
  const outcome = useJob('skewDetail', inputOf(set));
  const move = useMove(workspace, set);
  const near = neighboursOf(workspace, set);
  useJobsAhead('skewDetail', near.map(inputOf));
  useJobsAhead('skew', near.flatMap((other) => otherTenorsOf(workspace, other)).map(inputOf));
  const otherOutcomes = useJobs('skew', others.map(inputOf));
  const outcomesOf = (sets: StoredSet[]) => otherOutcomes.filter((_, i) => sets.includes(others[i]));
  const skewsOf = (sets: StoredSet[]) => arrived(outcomesOf(sets));
  const failures = otherOutcomes.flatMap(({ error }, i) =>
    error ? `${setLabel(others[i])} is not drawn. ${error}` : [],
  );

  const inputs = (
    <>
      <QuoteEditor set={set} isScrubbable />
      {hasLevel(set) && (
        <LevelField
          label="Live index"
          inPrices={set.live ? set.live.indexUpfront !== undefined : inPrices}
          level={set.live}
          onChange={(live) => changeSet(set, { live }, 'live')}
        />
      )}
      <Select
        label="Method"
        value={method}
        options={[
          ['par', 'Par: zero value'],
          ['loss', 'Loss: matched legs'],
        ]}
        onChange={(value) => changeSettings({ method: value })}
      />
      <OverlayPicker current={set} all={quoteSets} history={historyOf(workspace, set).sets} overlaid={overlaid} />
    </>
  );
  return (
    <Workbench
      inputs={inputs}
      market={market}
      footers={[
        ...assumptionLines(workspace, set),
        `Base correlation method: ${method}`,
        ...textsOf(arrived([outcome]).flatMap(({ remarks }) => remarks)),
      ]}
    >
      <OddDayFlag workspace={workspace} set={set} />
      {move.before && <OddDayFlag workspace={workspace} set={move.before} isStart />}
      <MoveHeadline move={move} />
      <Results of={outcome}>
        {(skew) => {
          const { tranches, priceCurves } = skew;
          const at = Math.min(wantedTranche, tranches.length - 1);
          const unsolved = tranches.filter(({ status }) => status === 'no-solution');
          if (at < 0) return <Notes notes={textsOf(skew.remarks)} isWarning />;
          const tranchePicker = (
            <Select
              label="Tranche"
              isLabelUnseen
              value={at}
              options={tranches.map((tranche, i) => [i, trancheLabel(tranche)] as const)}
              onChange={(tranche) => choose({ tranche })}
            />
          );
          return (
            <>
              <p className={move.before ? 'wide' : 'headline wide'}>{headline(skew)}</p>
              <Notes notes={[...textsOf(skewRemarks(unsolved)), ...failures]} isWarning />
              <Gathered of={outcomesOf(overlaid)} noun="overlays">
                <SkewPanel
                  {...{ workspace, set, skew }}
                  overlaid={skewsOf(overlaid)}
                  move={arrived([move.outcome]).at(0)}
                />
              </Gathered>
              <MoveTable move={move} set={set} />
              {skew.live && set.live && (
                <TablePanel
                  title="Quotes at the live index level"
                  isWide
                  columns={liveColumns(inPrices).with(0, colouredTrancheColumn)}
                  rows={skew.live}
                  caption={`Moved by their deltas from the reference, ${indexLevelText(set)}, to ${indexLevelText(set.live)}. Correlations are solved at the reference.`}
                />
              )}
              <Notes notes={textsOf(without(skew.remarks, market.remarks))} />
              <Chart
                title="Price against correlation"
                spec={priceChart(tranches[at], priceCurves[at])}
                controls={tranchePicker}
              />
              <TablePanel
                title="Implied correlations"
                columns={skewColumns(tranches).with(0, colouredTrancheColumn)}
                rows={tranches}
                caption={textsOf(skewRemarks(tranches.filter((tranche) => !unsolved.includes(tranche)))).join(' ')}
              />
              <LossPanel input={inputOf(set)} skew={skew} at={at} />
              <Gathered of={outcomesOf(otherTenors)} noun="other tenors">
                {skewsOf(otherTenors).length > 0 && (
                  <Chart title="Base correlation surface" spec={surfaceChart([skew, ...skewsOf(otherTenors)])} />
                )}
              </Gathered>
            </>
          );
        }}
      </Results>
      <HowComputed
        steps={STEPS}
        source="Hull and White (2006), sections I, II and V; An Empirical Analysis of CDO Data (2008), equation 4.10."
      />
    </Workbench>
  );
}

export default function SkewScreen() {
  const workspace = useWorkspace((whole) => whole);
  const set = selectedSet(workspace);
  return set ? <SkewOf workspace={workspace} set={set} /> : <NeedsQuotes />;
}
