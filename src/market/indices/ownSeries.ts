// A user's rows in the table by series. Those of a built-in index are kept in an entry under its name.
import { demand } from '../../math/errors.ts';
import { builtInFamily, type IndexFamily, isAddition, type SeriesTerms } from './families.ts';

/** The row takes the place of the user's earlier one for the same series and tenor. */
export function withSeriesTerms(own: IndexFamily[], index: string, terms: SeriesTerms): IndexFamily[] {
  const earlier = own.find(({ name }) => name === index);
  const family = earlier ?? builtInFamily(index);
  demand(family, `There is no index called ${index}.`);
  const { name, names, recovery } = family;
  const kept = earlier?.series?.filter(({ series, tenor }) => series !== terms.series || tenor !== terms.tenor) ?? [];
  const changed = { ...(earlier ?? { name, names, recovery }), series: [terms, ...kept] };
  return earlier ? own.map((entry) => (entry === earlier ? changed : entry)) : [...own, changed];
}

/** Whether the entry holds nothing of its own but series. */
export function isOnlySeries(entry: IndexFamily): boolean {
  const { name, names, recovery, series, ...others } = entry;
  const known = series && builtInFamily(name);
  return isAddition(entry) && known?.names === names && known.recovery === recovery && Object.keys(others).length === 0;
}

export const withoutSeriesTerms = (own: IndexFamily[], terms: SeriesTerms): IndexFamily[] =>
  own.flatMap((entry) => {
    if (!entry.series?.includes(terms)) return entry;
    const series = entry.series.filter((row) => row !== terms);
    if (series.length > 0) return { ...entry, series };
    return isOnlySeries(entry) ? [] : { ...entry, series: undefined };
  });
