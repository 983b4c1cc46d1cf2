// Sorts one index's quotes into its series, including quotes that name none.
import { groupBy, preferring } from '../../math/arrays.ts';
import { compareDates } from '../dates.ts';
import type { IndexFamily } from '../indices/families.ts';
import { identify } from '../indices/names.ts';
import { seriesOf } from '../indices/series.ts';
import { maturityOf } from '../indices/terms.ts';
import { byDateAndTenor, type QuoteSet } from '../quotes.ts';
import { ROUNDING } from './history.ts';

export interface QuotedSeries {
  series?: number;
  /** Whether any of its quotes name it. */
  isNamed: boolean;
  sets: QuoteSet[];
}

/** The last factor and loss that a run of quotes has stated. */
type Stated = Pick<QuoteSet, 'factor' | 'cumulativeLoss'>;

const statedIn = (day: QuoteSet[]): Stated => ({
  factor: day.find(({ factor }) => factor !== undefined)?.factor,
  cumulativeLoss: day.find(({ cumulativeLoss }) => cumulativeLoss !== undefined)?.cumulativeLoss,
});

const hasDefaults = ({ factor = 1, cumulativeLoss = 0 }: Stated): boolean => factor < 1 || cumulativeLoss > 0;

function isRefund(before: Stated, after: Stated): boolean {
  if (hasDefaults(before) && (after.factor ?? after.cumulativeLoss) !== undefined && !hasDefaults(after)) return true;
  return (
    (after.factor ?? 0) > (before.factor ?? 1) + ROUNDING ||
    (after.cumulativeLoss ?? 1) < (before.cumulativeLoss ?? 0) - ROUNDING
  );
}

/** A new series begins where the loss falls; or where the maturity rolls, unless the old defaults plainly carry on. */
function unnamedRuns(sets: QuoteSet[], indices?: IndexFamily[]): QuotedSeries[] {
  const runs: QuotedSeries[] = [];
  let stated: Stated = {};
  let last = { series: 0, maturity: '' };
  for (const day of groupBy(sets, ({ date }) => date).values()) {
    const [main] = preferring(day, ({ tenor }) => tenor === '5Y');
    const series = seriesOf(main, indices);
    const maturity = maturityOf(main, indices);
    const own = statedIn(day);
    const hasRolled = (series ?? 0) > last.series && maturity > last.maturity;
    const carriesOn = hasDefaults(stated) && hasDefaults(own);
    if (runs.length === 0 || isRefund(stated, own) || (hasRolled && !carriesOn)) {
      const isTaken = runs.some((run) => run.series === series);
      runs.push({ series: isTaken ? undefined : series, isNamed: false, sets: [] });
      stated = {};
    }
    runs[runs.length - 1].sets.push(...day);
    stated = { factor: own.factor ?? stated.factor, cumulativeLoss: own.cumulativeLoss ?? stated.cumulativeLoss };
    last = { series: series ?? 0, maturity };
  }
  return runs;
}

/** In the order in which they were first quoted. */
export function quotedSeries(sets: QuoteSet[], indices?: IndexFamily[]): QuotedSeries[] {
  const byNumber = groupBy(sets.toSorted(byDateAndTenor), (set) => identify(set, indices).series);
  const runs = unnamedRuns(byNumber.get(undefined) ?? [], indices);
  const named = [...byNumber].flatMap(([series, own]) => {
    if (series === undefined) return [];
    const unnamed = runs.find((run) => run.series === series)?.sets ?? [];
    return { series, isNamed: true, sets: [...own, ...unnamed].sort(byDateAndTenor) };
  });
  return [...named, ...runs.filter(({ series }) => series === undefined || !byNumber.has(series))].sort(
    (a, b) => compareDates(a.sets[0].date, b.sets[0].date) || (a.series ?? 0) - (b.series ?? 0),
  );
}
