import { figureColumn } from '../../../tables/columns.ts';
import type { LossOutcome } from '../../../studies/lessons.ts';
import { Chart } from '../../charts/Chart.tsx';
import { trancheColour } from '../../../charts/palette.ts';
import type { ChartSpec } from '../../../charts/spec.ts';
import { TablePanel } from '../../components/TablePanel.tsx';
import { colouredTrancheColumn } from '../../components/TrancheName.tsx';

const SHOWN_LOSS = 0.3;

export function LossFigure({
  outcome: { losses, probabilities, tranches },
  caption,
}: {
  outcome: LossOutcome;
  caption?: string;
}) {
  const x = losses.filter((loss) => loss <= SHOWN_LOSS);
  const colours = x.map((loss) => trancheColour(tranches.find(({ detach }) => loss < detach) ?? tranches[0]));
  const spec: ChartSpec = {
    x: { title: 'Pool loss in five years', unit: '%' },
    y: { title: 'Probability', unit: '%', type: 'log', range: [1e-4, 1], ticks: [1e-4, 1e-3, 0.01, 0.1, 1] },
    series: [{ name: 'Probability', x, y: probabilities.slice(0, x.length), style: 'bars', colour: 'blue', colours }],
  };
  return (
    <>
      <Chart title="The pool's loss" height={270} spec={spec} caption={caption} />
      <TablePanel<(typeof tranches)[number]>
        title="Tranches"
        columns={[
          colouredTrancheColumn,
          figureColumn('Fair spread', 1, (row) => row.parSpread, 'bp'),
          figureColumn('Expected loss', 2, (row) => row.expectedLoss, '%'),
        ]}
        rows={tranches}
      />
    </>
  );
}
