// Quotes of many dates, each with the pool and the curve of its own, as a command has them from its files.
import { chosenUnlessSuited, type CurveEdition, editionsOf, type PoolEdition } from '../market/days/editions.ts';
import { type Filed, type Loaded } from '../market/days/marketOn.ts';
import { ownerName } from '../market/days/owners.ts';
import { checkDefault, isNewDefault, type ListedDefault } from '../market/defaults/listed.ts';
import { identify } from '../market/indices/names.ts';
import type { PoolAssumptions } from '../market/market.ts';
import { byDateAndTenor, checkQuoteSet, type QuoteSet, setLabel } from '../market/quotes.ts';
import { normalTenor } from '../market/tenor.ts';
import { groupBy, unique } from '../math/arrays.ts';
import { demand, within } from '../math/errors.ts';

export interface DatedMarketOptions extends Omit<PoolAssumptions, 'pool'> {
  /** As `readFile` gives them. A date takes the latest of its `index`, which may be left out where one index is quoted. */
  pools?: (PoolEdition & { others?: PoolEdition[] })[];
  /** As `readFile` gives them. A date takes the latest in its index's currency, or else `rates`. */
  curves?: (CurveEdition & { others?: CurveEdition[] })[];
  /** As `readFile` gives them. They set each date's factor, loss and members, with any others that the quotes show. */
  defaults?: ListedDefault[];
}

/** An argument's place stands for the name of its file. */
const filed = <Edition extends object>(argument: string, given: Edition[] = []): Filed<Edition>[] =>
  given.flatMap((each, at) => editionsOf<Edition>(each).map((edition) => ({ ...edition, file: `${argument}[${at}]` })));

function checkedDefaults({ defaults = [], indices }: DatedMarketOptions): Filed<ListedDefault>[] {
  const isNew = (listed: ListedDefault, at: number) =>
    within(`options.defaults[${at}]`, () => {
      checkDefault(listed, indices);
      return isNewDefault(defaults.slice(0, at), listed, indices);
    });
  return defaults.filter(isNew).map((listed) => ({ ...listed, file: 'defaults' }));
}

export function loadedFrom(quotes: QuoteSet[], options: DatedMarketOptions): Loaded {
  const { conventions, rates, recovery, calendar, indices, indexNames, largePool, stochasticRecovery, flatIndex } =
    options;
  const sets = quotes.map((set) => ({ ...set, tenor: normalTenor(set.tenor) ?? set.tenor })).sort(byDateAndTenor);
  sets.forEach(checkQuoteSet);
  for (const [label, alike] of groupBy(sets, setLabel))
    demand(alike.length === 1, `quotes has ${label} twice. Keep one.`);

  const keyOf = (index: string) => identify({ index }, indices).key;
  const quoted = unique(sets.map(({ index }) => keyOf(index)));
  const pools = filed<PoolEdition>('pools', options.pools).map((pool) => {
    demand(pool.index ?? quoted.length === 1, `options.${pool.file} needs an index, since several are quoted.`);
    return { ...pool, index: pool.index ?? ownerName(sets[0], indices) };
  });
  for (const [file, editions] of groupBy(pools, (pool) => pool.file))
    demand(
      editions.some(({ index }) => quoted.includes(keyOf(index))),
      `options.${file} holds the members of ${editions[0].index}, which is not quoted.`,
    );

  return {
    sets,
    pools: chosenUnlessSuited(pools, sets, indices),
    curves: filed<CurveEdition>('curves', options.curves),
    defaults: checkedDefaults(options),
    overrides: [],
    assumptions: {
      conventions,
      rates,
      recovery,
      calendar,
      indices,
      indexNames,
      largePool,
      stochasticRecovery,
      flatIndex,
    },
  };
}
