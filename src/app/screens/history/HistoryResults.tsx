import { type ComponentType, useMemo } from 'react';
import type { StoredSet } from '../../../files/workspace/schema.ts';
import { FAILED_DAY_COLUMNS } from '../../../files/write/historyResults.ts';
import { counted } from '../../../market/units.ts';
import { chunksOf } from '../../../math/arrays.ts';
import { failedDays, historyNotes, SETS_A_JOB } from '../../../studies/history.ts';
import { historySeries } from '../../../studies/historySeries.ts';
import type { Track } from '../../../studies/tracks.ts';
import { Fold } from '../../components/Fold.tsx';
import { Notes } from '../../components/Notes.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { Arrival } from '../../components/Arrival.tsx';
import type { DatedMarket } from './market.ts';
import type { SeriesProps } from './SeriesTabs.tsx';
import { useChunks } from '../../jobs/useChunks.ts';

interface Props {
  tracks: Track<StoredSet>[];
  market: DatedMarket;
  degree: number;
  Body: ComponentType<SeriesProps>;
}

export function HistoryResults({ tracks, market, degree, Body }: Props) {
  // Chunks stay within a track, so that they are found again when another is ticked.
  const chunks = useMemo(
    () => tracks.flatMap(({ sets }) => chunksOf(sets.map(market.inMarket), SETS_A_JOB)),
    [tracks, market],
  );
  const history = useChunks('baseHistory', chunks);
  const days = history.items;
  const { series, failures, notes } = useMemo(
    () => ({ series: historySeries(tracks, days), failures: failedDays(days), notes: historyNotes(days) }),
    [tracks, days],
  );
  return (
    <>
      <Arrival of={history} total={chunks.flat().length} noun="quote sets" />
      {series.dates.length === 1 && (
        <Notes notes={['There is one date of these quotes. Load a file with more to see them move.']} isWarning />
      )}
      {failures.length > 0 && (
        <Fold title={`${counted(failures.length, 'quote set')} with base correlations missing`}>
          <TablePanel title="Dates that failed" columns={FAILED_DAY_COLUMNS} rows={failures} />
        </Fold>
      )}
      <Body series={series} days={days} degree={degree} />
      <Notes notes={notes} />
    </>
  );
}
