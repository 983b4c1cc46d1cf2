import { type ComponentType, useMemo } from 'react';
import { textsOf } from '../../../market/remarks.ts';
import type { StoredSet, Workspace } from '../../../workspace/schema.ts';
import { FAILED_DAY_COLUMNS, ODD_DAY_COLUMNS } from '../../../tables/historyResults.ts';
import { counted } from '../../../market/units.ts';
import { chunksOf } from '../../../math/arrays.ts';
import { failedDays, historyRemarks, SETS_A_JOB } from '../../../studies/history.ts';
import { historySeries } from '../../../studies/historySeries.ts';
import { type OddDay, oddDays } from '../../../studies/oddDays.ts';
import type { Track } from '../../../studies/tracks.ts';
import { Arrival } from '../../components/Arrival.tsx';
import { Fold } from '../../components/Fold.tsx';
import { LeaveOutButton } from '../../components/Move.tsx';
import { Notes } from '../../components/Notes.tsx';
import type { TableColumn } from '../../components/Table.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { useChunks } from '../../jobs/useChunks.ts';
import { skewInput } from '../../../workspace/market.ts';
import type { SeriesProps } from './SeriesTabs.tsx';

interface Props {
  tracks: Track<StoredSet>[];
  workspace: Workspace;
  degree: number;
  Body: ComponentType<SeriesProps>;
}

const FEW_ODD_DAYS = 6;

const ODD_DAY_ACTIONS: TableColumn<OddDay>[] = [
  ...ODD_DAY_COLUMNS.slice(0, -1),
  {
    ...ODD_DAY_COLUMNS[ODD_DAY_COLUMNS.length - 1],
    render: ({ remarks }) => <span className="wrapped">{textsOf(remarks).join(' ')}</span>,
  },
  { header: 'Action', value: () => undefined, render: (day) => <LeaveOutButton day={day} /> },
];

export function HistoryResults({ tracks, workspace, degree, Body }: Props) {
  // Chunks stay within a track, so that they are found again when another is ticked.
  const chunks = useMemo(
    () =>
      tracks.flatMap(({ sets }) =>
        chunksOf(
          sets.map((set) => skewInput(workspace, set)),
          SETS_A_JOB,
        ),
      ),
    [tracks, workspace],
  );
  const history = useChunks('baseHistory', chunks);
  const days = history.items;
  const { isComplete } = history;
  const odd = useMemo(
    () => (isComplete ? tracks.flatMap(({ sets }) => oddDays(sets, days)) : []),
    [tracks, days, isComplete],
  );
  const { series, failures, remarks } = useMemo(
    () => ({ series: historySeries(tracks, days), failures: failedDays(days), remarks: historyRemarks(days) }),
    [tracks, days],
  );
  return (
    <Arrival of={history} total={chunks.flat().length} noun="quote sets">
      {series.dates.length === 1 && (
        <Notes notes={['There is one date of these quotes. Load a file with more to see them move.']} isWarning />
      )}
      {odd.length > 0 && (
        <Fold
          title={`${counted(odd.length, 'quote set')} may be stale or bad prints`}
          isOpenAtFirst={odd.length <= FEW_ODD_DAYS}
        >
          <TablePanel title="Odd days" columns={ODD_DAY_ACTIONS} rows={odd} />
        </Fold>
      )}
      {failures.length > 0 && (
        <Fold title={`${counted(failures.length, 'quote set')} with base correlations missing`}>
          <TablePanel title="Dates that failed" columns={FAILED_DAY_COLUMNS} rows={failures} />
        </Fold>
      )}
      <Body series={series} days={days} degree={degree} />
      <Notes notes={textsOf(remarks)} />
    </Arrival>
  );
}
