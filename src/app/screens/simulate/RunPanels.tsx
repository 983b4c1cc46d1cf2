import { z } from 'zod';
import type { ReactNode } from 'react';
import { textsOf } from '../../../market/remarks.ts';
import { simulatedColumns, type SimulatedRow, TAIL_COLUMNS } from '../../../tables/simulationResults.ts';
import type { Column } from '../../../tables/columns.ts';
import { levelOf, levelText, modelLevel, styleOf, trancheLabel, type TrancheQuote } from '../../../market/quotes.ts';
import { bpText, counted } from '../../../market/units.ts';
import { extent } from '../../../math/arrays.ts';
import type { Prepared } from '../../../simulation/prepare.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { Select } from '../../components/Select.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { colouredTrancheColumn } from '../../components/TrancheName.tsx';
import { MoreFooters } from '../../components/Workbench.tsx';
import type { Outcome } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { convergenceChart, pathsChart, tailChart } from './charts.ts';
import type { Followed } from './useSimulation.ts';

interface Props<Ready extends Prepared> {
  prepared: Outcome<Ready>;
  run: Followed;
  targetError?: number;
  gaussian?: SimulatedRow['gaussian'][];
  /** The market's quotes on the simulated pool. */
  quotes?: TrancheQuote[];
  children(ready: Ready): ReactNode;
}

type Row = SimulatedRow & { quote?: TrancheQuote };

/** In the style of the tranche's quote and over its coupon, where it has one. */
const simulatedText = (row: Row) =>
  row.quote ? levelText(styleOf(row.quote), modelLevel(row.quote, row)) : bpText(row.parSpread);
const marketText = ({ quote }: Row) => quote && levelText(styleOf(quote), levelOf(quote));

const priceText = (row: Row) =>
  `${trancheLabel(row)} prices at ${simulatedText(row)}${row.quote ? `, against the market's ${marketText(row)}` : ''}.`;

const BESIDE_MARKET: Column<Row>[] = [
  { header: 'Market', digits: 2, value: marketText },
  { header: 'Simulated', digits: 2, value: (row) => row.quote && simulatedText(row) },
];

export const currentPlan = ({ result, isWorking, isCancelled }: Outcome<Prepared>) =>
  isWorking || isCancelled ? undefined : result?.plan;

const arrangement = z.object({ tranche: z.int().min(0) });
const FIRST: z.infer<typeof arrangement> = { tranche: 1 };

export function RunPanels<Ready extends Prepared>({
  prepared,
  run,
  targetError = Infinity,
  gaussian,
  quotes,
  children,
}: Props<Ready>) {
  const [{ tranche: wanted }, choose] = useArrangement('simulate/run', arrangement, FIRST);
  const { estimates, done, stopped, isCurrent } = run;
  return (
    <>
      {stopped && isCurrent && (
        <p className="problem wide" role="alert">
          {stopped} {estimates && 'The estimates are those of the paths that were finished.'}{' '}
          <button onClick={run.restart}>Run again</button>
        </p>
      )}
      <Results
        of={{ ...prepared, isWorking: prepared.isWorking || (currentPlan(prepared) !== undefined && !isCurrent) }}
      >
        {(ready) => {
          if (!estimates) return null;
          const rows = estimates.tranches.map((price, i) => ({
            ...price,
            exactSpread: ready.exact?.[i],
            gaussian: gaussian?.[i],
            quote: quotes?.find(({ attach, detach }) => attach === price.attach && detach === price.detach),
          }));
          const at = Math.min(wanted, rows.length - 1);
          const worst = extent(rows.map(({ standardError }) => standardError)).high;
          const shortfall =
            done === 1 && worst > targetError
              ? [`The paths ran out before the target error of ${bpText(targetError)} was met.`]
              : [];
          const ending = done === 1 ? 'Finished.' : `Not finished. ${stopped ?? 'These are the paths so far.'}`;
          const runLine = `Simulation: ${counted(estimates.paths, 'path')}, seed ${ready.plan.seed}. ${ending}`;
          return (
            <MoreFooters lines={[runLine, ...textsOf(estimates.remarks), ...shortfall]}>
              <p className="headline wide">
                {priceText(rows[at])} After {counted(estimates.paths, 'path')}, the largest standard error is{' '}
                {bpText(worst)}.{' '}
                {done < 1 && !stopped && <progress aria-label="Share of the paths done" value={done} />}
              </p>
              <Notes notes={[...textsOf(estimates.remarks), ...shortfall]} isWarning />
              <Notes notes={textsOf(ready.remarks)} />
              <TablePanel
                title="Simulated prices"
                isWide
                columns={[colouredTrancheColumn, ...(quotes ? BESIDE_MARKET : []), ...simulatedColumns(rows).slice(1)]}
                rows={rows}
                caption={`± is one standard error. Upfronts are over ${bpText(rows[0].coupon, 0)}.`}
              />
              <Chart
                title="Convergence"
                spec={convergenceChart(run, at, rows[at].exactSpread)}
                controls={
                  <Select
                    label="Tranche"
                    isLabelUnseen
                    value={at}
                    options={rows.map((row, i) => [i, trancheLabel(row)] as const)}
                    onChange={(value) => choose({ tranche: value })}
                  />
                }
              />
              <Chart
                title="Loss distribution"
                spec={tailChart(estimates)}
                caption="The lines mark value at risk and expected shortfall at 99%."
              />
              <Chart title="Sample loss paths" spec={pathsChart(ready)} />
              <TablePanel title="Tail of the loss" columns={TAIL_COLUMNS} rows={estimates.tail} />
              {children(ready)}
            </MoreFooters>
          );
        }}
      </Results>
    </>
  );
}
