import { counted, fixed, percentText } from '../market/units.ts';
import { demand } from '../math/errors.ts';
import { present } from '../math/statistics.ts';
import { calendarOf, cleaned, type DatedPanel } from './clean.ts';
import { meanPairwiseCorrelation } from './crossSection.ts';

// How much more or less a bespoke pool's names move together than the index's: Hull and White (2006), section VII.

export interface Diversification {
  ratio: number;
  summary: string;
}

/** About three years of trading days. */
const WINDOW = 756;
const FEWEST_CHANGES = 30;
const FEWEST_NAMES = 3;

/**
 * From the changes in the logarithms of prices or spreads up to a date. Without `indexNames`, the whole panel stands for
 * the index.
 */
export function diversificationOf(input: {
  panel: DatedPanel;
  date: string;
  names: string[];
  indexNames?: string[];
}): Diversification {
  const { panel, date, names, indexNames } = input;
  const rows = calendarOf(panel, { kind: 'prices' })
    .rows.filter((row) => panel.dates[row] <= date)
    .slice(-WINDOW - 1);
  demand(
    rows.length > FEWEST_CHANGES,
    `The panel has ${counted(Math.max(rows.length - 1, 0), 'change')} up to ${date}, and ${FEWEST_CHANGES} are needed.`,
  );
  const measured = (wanted: string[] | undefined, whose: string) => {
    const known = wanted && new Set(wanted.map((name) => name.toLowerCase()));
    const changes = panel.series
      .filter(({ name }) => known?.has(name.toLowerCase()) ?? true)
      .map(({ values }) => cleaned(values, { rows, excluded: [], remarks: [] }, { kind: 'prices' }).values)
      .map((values) => values.slice(1).map((value, day) => Math.log(value / values[day])))
      .filter((own) => present(own).length >= FEWEST_CHANGES);
    demand(
      changes.length >= FEWEST_NAMES,
      `The panel has enough data for ${changes.length} of ${whose} names, and ${FEWEST_NAMES} are needed.`,
    );
    const correlation = meanPairwiseCorrelation(changes);
    demand(correlation > 0, `The mean correlation of ${whose} names is not above zero, so there is no ratio.`);
    return {
      correlation,
      text: `${percentText(correlation, 1)} among ${changes.length} of ${whose} ${wanted?.length ?? panel.series.length} names`,
    };
  };
  const [pool, index] = [
    measured(names, "the pool's"),
    measured(indexNames, indexNames ? "the index's" : "the panel's"),
  ];
  const ratio = pool.correlation / index.correlation;
  return {
    ratio,
    summary: `The ratio of correlations is ${fixed(ratio, 2)}: ${pool.text}, against ${index.text}, from ${panel.dates[rows[0]]} to ${panel.dates[rows[rows.length - 1]]}.`,
  };
}
