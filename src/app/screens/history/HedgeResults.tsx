import { memo, useMemo } from 'react';
import { z } from 'zod';
import { inMarket } from '../../../market/days/marketOn.ts';
import { textsOf } from '../../../market/remarks.ts';
import { counted } from '../../../market/units.ts';
import { chunksOf, unique } from '../../../math/arrays.ts';
import { HEDGE_MODELS, type HedgeModel } from '../../../studies/hedge/models.ts';
import { hedgePairs, PAIRS_A_JOB } from '../../../studies/hedge/pairs.ts';
import {
  hedgeSentence,
  hedgeStudy,
  LEAST_EARLIER_PAIRS,
  pairLabel,
  type HedgedTranche,
  type HedgeStudy,
} from '../../../studies/hedge/scores.ts';
import { trackLabel, type Track } from '../../../studies/tracks.ts';
import {
  HEDGE_COUNT_COLUMNS,
  HEDGE_ERROR_COLUMNS,
  HEDGE_RANK_COLUMNS,
  HEDGED_PROFIT_COLUMNS,
  SHARED_ERROR_COLUMNS,
  UNSOLVED_COLUMNS,
} from '../../../tables/hedgeResults.ts';
import type { StoredSet, Workspace } from '../../../workspace/schema.ts';
import { Chart } from '../../charts/Chart.tsx';
import { nthColour, type Colour } from '../../../charts/palette.ts';
import { timeChart } from '../../../charts/timeChart.ts';
import { Arrival } from '../../components/Arrival.tsx';
import { Fold } from '../../components/Fold.tsx';
import { Notes } from '../../components/Notes.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { useChunks } from '../../jobs/useChunks.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { knownMarketOf } from '../../../workspace/market.ts';

const arrangement = z.object({ track: z.string(), tranche: z.string() });
/** The top bar's index and tenor, and the most junior tranche. */
const FIRST = { track: '', tranche: '' };

export const useHedgeChoices = () => useArrangement('history/hedges', arrangement, FIRST);

export const HEDGE_STEPS = [
  {
    text: 'Each model is fitted to one date. The date and the index spread S then move to the next date’s, and all else stays. The error is the change in the quote Q less the change in the model’s quote π.',
    tex: String.raw`e_t = (Q_{t+1} - Q_t) - \big(\pi_t(t+1, S_{t+1}) - \pi_t(t, S_t)\big)`,
  },
  {
    text: `“none” predicts no change. “compound” holds the lowest compound correlation, and “base” the base correlations at their strikes. “mapped” lets the strikes slide to keep their share of the expected loss. “implied” scales the hazard rates of the implied copula on equal names. “regression” takes the slope of changes in the quote on changes in the index from earlier pairs, once there are ${LEAST_EARLIER_PAIRS}.`,
  },
  {
    text: 'A pair across a roll or a default is left out for every model. A pool or curve dated after a pair’s first date is never used to fit it.',
  },
];

const colourOf = (model: HedgeModel): Colour =>
  model === 'none' ? 'muted' : nthColour(HEDGE_MODELS.indexOf(model) - 1);

function ProfitChart({ tranches }: { tranches: HedgedTranche[] }) {
  const [{ tranche: wanted }, choose] = useHedgeChoices();
  const { name, days } = tranches.find((tranche) => tranche.name === wanted) ?? tranches[0];
  return (
    <>
      <div className="move wide">
        <Select
          label="Tranche to hedge"
          value={name}
          options={tranches.map((tranche) => tranche.name)}
          onChange={(tranche) => choose({ tranche })}
        />
      </div>
      <Chart
        title={`Profit of ${name}, sold and hedged`}
        isWide
        caption="Protection is sold at mid and hedged in the index by each model’s delta, afresh on every date, with coupons and without costs. A model with no solution keeps its last hedge, and has none before its first. The flattest line is the best hedge, not the highest."
        spec={timeChart(
          [days[0].from, ...days.map(({ to }) => to)],
          { title: 'Profit, of the notional', unit: '%' },
          HEDGE_MODELS.map((model) => ({
            name: model,
            y: [0, ...days.map(({ profits }) => profits[model])],
            colour: colourOf(model),
            // On the equity, base and compound are one line.
            variant: model === 'base' ? 1 : 0,
          })),
        )}
      />
    </>
  );
}

const Study = memo(function Study({ study }: { study: HedgeStudy }) {
  const { ranking, tranches, leftOut, remarks } = study;
  const whole = leftOut.filter(({ model }) => !model).length;
  const partly = unique(leftOut.filter(({ model }) => model).map(pairLabel)).length;
  const summary = [
    whole > 0 && `${counted(whole, 'pair')} left out`,
    partly > 0 && `${counted(partly, 'pair')} on which a model has no solution`,
  ];
  return (
    <>
      {ranking.length > 0 && (
        <>
          <TablePanel
            title="Ranking"
            columns={HEDGE_RANK_COLUMNS}
            rows={ranking}
            caption="Each model’s error over that of no hedge, on the pairs that all share, averaged over the tranches."
          />
          <Chart
            title="Error left by tranche"
            spec={{
              x: { title: 'Tranche', type: 'category' },
              y: { title: 'Of the unhedged error', unit: '%' },
              series: HEDGE_MODELS.filter(
                (model) => model !== 'none' && ranking.some((rank) => rank.model === model),
              ).map((model) => ({
                name: model,
                x: tranches.map(({ name }) => name),
                y: tranches.map((tranche) => tranche[model].sharedRmse / tranche.none.sharedRmse),
                colour: colourOf(model),
                style: 'bars',
              })),
            }}
          />
          <TablePanel title="Errors on the shared pairs" isWide columns={SHARED_ERROR_COLUMNS} rows={tranches} />
        </>
      )}
      {tranches.length > 0 && (
        <>
          <TablePanel
            title="Errors on all pairs"
            isWide
            columns={HEDGE_ERROR_COLUMNS}
            rows={tranches}
            caption="Root mean square errors in the quote’s own unit, each over the pairs that its model solves. Errors with different counts do not compare."
          />
          <TablePanel
            title="Pairs that each model solves"
            isWide
            columns={HEDGE_COUNT_COLUMNS}
            rows={tranches}
            caption={`The regression starts after ${LEAST_EARLIER_PAIRS} pairs, so those are not shared.`}
          />
          <ProfitChart tranches={tranches} />
          <TablePanel title="Profit at the last date" isWide columns={HEDGED_PROFIT_COLUMNS} rows={tranches} />
        </>
      )}
      {leftOut.length > 0 && (
        <Fold title={summary.filter(Boolean).join(', and ')} isOpenAtFirst={tranches.length === 0}>
          <TablePanel title="Pairs left out" columns={UNSOLVED_COLUMNS} rows={leftOut} />
        </Fold>
      )}
      <Notes notes={textsOf(remarks)} />
    </>
  );
});

export function HedgeResults({ track, workspace }: { track: Track<StoredSet>; workspace: Workspace }) {
  const label = trackLabel(track);
  const chunks = useMemo(
    () =>
      chunksOf(
        hedgePairs(track, (set) => inMarket(knownMarketOf(workspace, set), {})),
        PAIRS_A_JOB,
      ),
    [track, workspace],
  );
  const steps = useChunks('hedgeSteps', chunks);
  const study = useMemo(() => hedgeStudy(label, steps.items), [label, steps.items]);
  if (chunks.length === 0)
    return <p className="empty">A test of hedges needs at least two dates, and {label} has one.</p>;
  return (
    <Arrival of={steps} total={track.sets.length - 1} noun="pairs of dates">
      {steps.items.length > 0 && (
        <p className={steps.isComplete ? 'headline wide' : 'headline wide muted'}>{hedgeSentence(study)}</p>
      )}
      <Study study={study} />
    </Arrival>
  );
}
