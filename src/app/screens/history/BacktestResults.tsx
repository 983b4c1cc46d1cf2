import { memo, useMemo } from 'react';
import { textsOf } from '../../../market/remarks.ts';
import { MAPPING_TITLES } from '../../../tables/pricingResults.ts';
import type { StoredSet, Workspace } from '../../../workspace/schema.ts';
import { BACKTEST_TITLES, FAILED_TRIAL_COLUMNS, scoreColumns, TOTAL_COLUMNS } from '../../../tables/historyResults.ts';
import { counted, someOf } from '../../../market/units.ts';
import { chunksOf, groupBy, sum } from '../../../math/arrays.ts';
import { backtestCases, type BacktestPlan, CASES_A_JOB, type Trial } from '../../../studies/backtest.ts';
import { backtestRemarks, backtestScores, type ErrorMeasure } from '../../../studies/backtestScores.ts';
import { type Track, trackLabel } from '../../../studies/tracks.ts';
import { Chart } from '../../charts/Chart.tsx';
import { nthColour } from '../../../charts/palette.ts';
import { Arrival } from '../../components/Arrival.tsx';
import { Fold } from '../../components/Fold.tsx';
import { Notes } from '../../components/Notes.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { useChunks } from '../../jobs/useChunks.ts';
import { setInput } from '../../../workspace/market.ts';

const CAPTIONS: Record<ErrorMeasure, string> = {
  value:
    'The model’s value of each tranche traded at its quote, as a share of its notional. Tranche 1 is the most junior.',
  quote: 'The model’s quote less the market’s, as a share of the market’s. Tranche 1 is the most junior.',
};

const Scores = memo(function Scores({ trials, measure }: { trials: Trial[]; measure: ErrorMeasure }) {
  const { pairs, totals } = backtestScores(trials);
  const rows = [...pairs, ...totals];
  const failures = trials.filter(({ failure }) => failure);
  return (
    <>
      {failures.length > 0 && (
        <Fold title={`${counted(failures.length, 'pair')} of quote sets left out`} isOpenAtFirst={rows.length === 0}>
          <TablePanel title="Pairs that failed" columns={FAILED_TRIAL_COLUMNS} rows={failures} />
        </Fold>
      )}
      {[...groupBy(totals, ({ kind }) => kind)].map(([kind, mappings], _, all) => (
        <Chart
          key={kind}
          title={BACKTEST_TITLES[kind]}
          isWide={all.length === 1}
          spec={{
            x: { title: 'Tranche', type: 'category' },
            y: { title: `Error in ${measure}`, unit: '%' },
            series: mappings.map(({ mapping, tranches, total }, i) => ({
              name: MAPPING_TITLES[mapping],
              x: [...tranches.map(({ rank }) => String(rank)), 'Total'],
              y: [...tranches, total].map((score) => score[measure]),
              colour: nthColour(i),
              style: 'bars',
            })),
          }}
        />
      ))}
      {rows.length > 0 && (
        <>
          <TablePanel title="Root mean square errors" isWide columns={TOTAL_COLUMNS} rows={totals} />
          <TablePanel
            title={`Errors in ${measure} by tranche`}
            isWide
            columns={scoreColumns(rows, [measure])}
            rows={rows}
            caption={CAPTIONS[measure]}
          />
        </>
      )}
      <Notes notes={textsOf(backtestRemarks(trials))} />
    </>
  );
});

interface Props {
  tracks: Track<StoredSet>[];
  workspace: Workspace;
  plan: BacktestPlan;
  measure: ErrorMeasure;
}

export function BacktestResults({ tracks, workspace, plan, measure }: Props) {
  const { cases, dates, datesUsed } = useMemo(
    () => backtestCases(tracks, (set) => setInput(workspace, set), plan),
    [tracks, workspace, plan],
  );
  const chunks = useMemo(() => chunksOf(cases, CASES_A_JOB), [cases]);
  const backtest = useChunks('backtest', chunks);
  if (cases.length === 0)
    return (
      <p className="empty">
        A backtest needs {plan.from} quotes and, on the same date, those of another tenor or index. The chosen quotes
        have {someOf(tracks.map(trackLabel))}.
      </p>
    );
  return (
    <Arrival of={backtest} total={sum(cases.map(({ targets }) => targets.length))} noun="pairs of quote sets">
      <p className="muted wide">
        {plan.from} skews price the other quotes of their date, on{' '}
        {datesUsed < dates ? `${datesUsed} evenly spaced dates out of ${dates}` : counted(dates, 'date')}.
      </p>
      <Scores trials={backtest.items} measure={measure} />
    </Arrival>
  );
}
