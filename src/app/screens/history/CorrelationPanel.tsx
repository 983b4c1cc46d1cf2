import type { CorrelationTable } from '../../../studies/historyStatistics.ts';
import type { Track } from '../../../studies/tracks.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Notes } from '../../components/Notes.tsx';
import { correlationChart } from './charts.ts';

export function CorrelationPanel({
  title,
  table,
  tracks,
}: {
  title: string;
  table: CorrelationTable;
  tracks: Track[];
}) {
  if (table.names.length === 0)
    return <Notes notes={[`${title}: none. A correlation needs three dates on which both series move.`]} />;
  return (
    <Chart
      title={title}
      isWide
      height={Math.min(140 + 24 * table.names.length, 680)}
      spec={correlationChart(table, tracks)}
      caption="Each pair is taken over the dates that both series have."
    />
  );
}
