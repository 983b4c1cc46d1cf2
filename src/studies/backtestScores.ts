// Root mean square errors of a backtest: An Empirical Analysis of CDO Data (2008), equations 4.15 and 4.16.
import type { Remark } from '../market/remarks.ts';
import { ascending, groupBy } from '../math/arrays.ts';
import { rootMeanSquare } from '../math/statistics.ts';
import { type Mapping, MAPPINGS } from '../tranches/mapping.ts';
import { type BacktestKind, BACKTESTS, type MappingError, type Trial } from './backtest.ts';
import { condensedRemarks } from './remarks.ts';

export interface Score {
  count: number;
  /** Per unit of the tranche's notional. */
  value: number;
  /** Relative to the quote. */
  quote: number;
}

export type ErrorMeasure = 'value' | 'quote';

export interface ScoreRow {
  kind: BacktestKind;
  /** Both are absent from the rows that take every pair together. */
  from?: string;
  to?: string;
  mapping: Mapping;
  tranches: (Score & { rank: number })[];
  total: Score;
}

const scoreOf = (errors: MappingError[]): Score => ({
  count: errors.length,
  value: rootMeanSquare(errors.map(({ value }) => value)),
  quote: rootMeanSquare(errors.map(({ relative }) => relative)),
});

function rowsOf(trials: Trial[], heading: Pick<ScoreRow, 'kind' | 'from' | 'to'>): ScoreRow[] {
  const byMapping = groupBy(
    trials.flatMap(({ errors }) => errors),
    ({ mapping }) => mapping,
  );
  return MAPPINGS.flatMap((mapping) => {
    const errors = byMapping.get(mapping);
    if (!errors) return [];
    const byRank = groupBy(errors, ({ rank }) => rank);
    const tranches = ascending(byRank.keys()).map((rank) => ({ rank, ...scoreOf(byRank.get(rank) ?? []) }));
    return [{ ...heading, mapping, tranches, total: scoreOf(errors) }];
  });
}

export const trialLabel = ({ from, to, date }: Trial): string => `${from} to ${to}, ${date}`;

export function backtestScores(trials: Trial[]): { pairs: ScoreRow[]; totals: ScoreRow[] } {
  const ofKind = (kind: BacktestKind) => trials.filter((trial) => trial.kind === kind);
  return {
    pairs: BACKTESTS.flatMap((kind) =>
      [...groupBy(ofKind(kind), ({ from, to }) => `${from}\n${to}`).values()].flatMap((group) =>
        rowsOf(group, { kind, from: group[0].from, to: group[0].to }),
      ),
    ),
    totals: BACKTESTS.flatMap((kind) => rowsOf(ofKind(kind), { kind })),
  };
}

export const backtestRemarks = (trials: Trial[]): Remark[] =>
  condensedRemarks(
    trials.flatMap((trial) =>
      trial.failure ? [] : { label: trialLabel(trial), subject: { date: trial.date }, remarks: trial.remarks },
    ),
  );
