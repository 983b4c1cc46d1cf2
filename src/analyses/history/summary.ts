// A finished history, as the command and the library give it.
import { setLabel, setSubject } from '../../market/quotes.ts';
import { type Remark, unsafe } from '../../market/remarks.ts';
import { demand } from '../../math/errors.ts';
import { failedDays, type HistoryDay, historyRemarks } from '../../studies/history.ts';
import { baseStatistics, type LevelStatistics, quoteStatistics } from '../../studies/historyStatistics.ts';
import type { OddDay } from '../../studies/oddDays.ts';
import { condensedRemarks } from '../../studies/remarks.ts';
import { type Roll, rollsOf } from '../../studies/tracks.ts';
import type { Source } from '../core/source.ts';
import type { HistoryResult } from './result.ts';

export interface HistorySummary {
  /** One a quote set, oldest first. */
  days: HistoryDay[];
  /** Those whose quotes look wrong beside their neighbours'. They still count. */
  oddDays: OddDay[];
  rolls: Roll[];
  /** Of the levels of the quotes, and of the base correlations. */
  quotes: LevelStatistics;
  bases: LevelStatistics;
  remarks: Remark[];
}

export function historySummary({ days: byTrack, series, oddDays }: HistoryResult, source: Source): HistorySummary {
  const solved = new Map(byTrack.map((day) => [setLabel(day), day]));
  const days = source.quoteSets.flatMap((set) => solved.get(setLabel(set)) ?? []);
  demand(
    days.some(({ error }) => !error),
    `No date could be priced. ${setLabel(days[0])}: ${days[0].error}`,
  );
  return {
    days,
    oddDays,
    rolls: series.tracks.flatMap(({ track }) => rollsOf(track)),
    quotes: quoteStatistics(series),
    bases: baseStatistics(series),
    remarks: [
      ...historyRemarks(days),
      ...failedDays(days).map((day) =>
        unsafe('day-not-solved', `${setLabel(day)}: ${day.error ?? day.gap}`, setSubject(day)),
      ),
      ...condensedRemarks(
        oddDays.map((day) => ({ label: setLabel(day), subject: setSubject(day), remarks: day.remarks })),
        true,
      ),
    ],
  };
}
