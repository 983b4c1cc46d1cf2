// The names that a book's pools hold, and a stress's names found among them.
import { type LiveBook, valued } from '../../book/live.ts';
import { tenorsInUse } from '../../book/stress.ts';
import { survivors } from '../../market/buildPool.ts';
import { nameKey } from '../../market/defaults/listed.ts';
import { cdsLegs } from '../../market/hazard.ts';
import { parSpread } from '../../market/legs.ts';
import type { Market } from '../../market/market.ts';
import { nameCount } from '../../market/pool.ts';
import { groupBy, unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import type { NameStress } from '../../valuation/nameMoves.ts';
import { mainOf } from '../../valuation/tenors.ts';
import type { Stress } from './moves.ts';
import { nearestNames } from './nearestNames.ts';

export interface HeldName {
  name: string;
  sector?: string;
  /** At 5Y. */
  spread: number;
}

export interface Credits {
  /** Widest first. */
  names: HeldName[];
  /** The size of the largest pool of equal names, or 0 where there is none. */
  equalNames: number;
  /** Whether any pool has different names. */
  isDispersed: boolean;
  hasTranches: boolean;
  tenors: number;
  /** Whether a trade is valued off a tenor that moves as the curve turns about 5Y. */
  feelsSlope: boolean;
}

/** The market of each pool that a trade is on. */
export function heldMarkets(book: LiveBook): Market[] {
  const { valuation, positions } = valued(book);
  const markets = unique(positions.map(({ on }) => mainOf(valuation.sourcesOf(on)).market));
  return markets.filter(({ pool }) => pool.surviving > 0);
}

export function namesOf({ names = [], pool, valuation }: Market): HeldName[] {
  const contract = valuation.singleName({ tenor: '5Y' });
  return survivors(names).map(({ name, sector, spreads }, i) => ({
    name,
    sector,
    spread: spreads['5Y'] ?? parSpread(cdsLegs(contract, pool.credits[i].hazard, pool.credits[i].recovery)),
  }));
}

export function creditsTogether(all: Credits[]): Credits {
  const alike = groupBy(
    all.flatMap(({ names }) => names),
    ({ name }) => nameKey(name),
  );
  const names = [...alike.values()].map((own) => ({ ...own[0], sector: own.find(({ sector }) => sector)?.sector }));
  return {
    names: names.sort((one, other) => other.spread - one.spread),
    equalNames: Math.max(0, ...all.map(({ equalNames }) => equalNames)),
    isDispersed: all.some(({ isDispersed }) => isDispersed),
    hasTranches: all.some(({ hasTranches }) => hasTranches),
    tenors: Math.max(0, ...all.map(({ tenors }) => tenors)),
    feelsSlope: all.some(({ feelsSlope }) => feelsSlope),
  };
}

export const creditsOf = (book: LiveBook): Credits =>
  creditsTogether(
    heldMarkets(book).map((market) => ({
      names: namesOf(market),
      equalNames: market.names ? 0 : nameCount(market.pool),
      isDispersed: market.pool.credits.length > 1,
      hasTranches: book.trades.some(({ contract }) => contract.attach > 0 || contract.detach < 1),
      tenors: book.day.tenors.length,
      feelsSlope: book.day.tenors.length > 1 && tenorsInUse(valued(book)).some((tenor) => tenor !== '5Y'),
    })),
  );

const needsMembers = (move: string): string =>
  `${move} needs the index's members, and none are loaded. Load a pool file of their spreads.`;

function unknownText(typed: string, known: string[], what: string): string {
  const nearest = nearestNames(typed, known).map((name) => `"${name}"`);
  return `No pool of the book holds ${what} "${typed}". The nearest ${nearest.length > 1 ? 'are' : 'is'} ${nearest.join(', ')}.`;
}

/** A name comes before a sector that is called the same. */
function namesMeant(typed: string, names: HeldName[]): HeldName[] {
  const own = names.filter(({ name }) => nameKey(name) === nameKey(typed));
  return own.length > 0
    ? own
    : names.filter(({ sector }) => sector !== undefined && nameKey(sector) === nameKey(typed));
}

/** Refuses a stress whose names or sectors are in none of the book's pools. */
export function checkNames({ dispersion, widen = [], defaults = [] }: Stress, { names, isDispersed }: Credits): void {
  demand(!dispersion || isDispersed, needsMembers('Dispersion'));
  const sectors = unique(names.flatMap(({ sector }) => sector ?? []));
  const known = names.map(({ name }) => name);
  for (const { name } of widen) {
    demand(names.length > 0, needsMembers(`Widening "${name}"`));
    if (namesMeant(name, names).length === 0)
      demand(false, unknownText(name, [...known, ...sectors], sectors.length > 0 ? 'a name or sector' : 'a name'));
  }
  for (const { name } of defaults) {
    demand(names.length > 0, `${needsMembers(`The default of "${name}"`)} For equal names, give how many default.`);
    if (!known.some((own) => nameKey(own) === nameKey(name))) demand(false, unknownText(name, known, 'a name'));
  }
}

/** Sectors as their names, and the widest few by name. Those are the widest of the names that are not chosen already. */
export function nameStressOf({ dispersion, widen = [], defaults = [], widest }: Stress, names: HeldName[]): NameStress {
  const others = names.filter(({ name }) => !defaults.some((own) => nameKey(own.name) === nameKey(name)));
  const fallen = others.slice(0, widest?.count ?? 0).map(({ name }) => ({ name, recovery: widest?.recovery }));
  return {
    dispersion,
    widenings: widen.flatMap((move) => namesMeant(move.name, names).map(({ name }) => ({ ...move, name }))),
    defaults: [...defaults, ...fallen],
    equalDefaults: widest,
  };
}
