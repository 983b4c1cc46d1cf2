// For commands over many dates: --pool and --curve may be repeated, and each file applies from the date in its name.
import type { Command } from 'commander';
import { basename } from 'node:path';
import { dateWithin } from '../files/cells/dates.ts';
import { assumptionsText } from '../market/assumptions.ts';
import type { QuoteSet } from '../market/quotes.ts';
import { someOf } from '../market/units.ts';
import { groupBy, unique } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { type Dated, type Timetable, timetableOf } from '../studies/dated.ts';
import type { SetInMarket } from '../studies/history.ts';
import { seriesOf } from '../studies/tracks.ts';
import { assumptionsOf, loadPool, poolAssumptionsOf, type PoolFlags, withPoolFlags } from './market.ts';

export interface DatedFlags extends Omit<PoolFlags, 'pool' | 'curve'> {
  pool?: string[];
  curve?: string[];
}

const REPEATED: Record<string, string> = {
  '--pool': 'repeatable, each from the date in its name; INDEX=FILE ties it to one index',
  '--curve': 'repeatable, each from the date in its name',
};

export function withDatedFlags(command: Command): Command {
  for (const option of withPoolFlags(command).options) {
    const more = REPEATED[option.long ?? ''];
    if (!more) continue;
    option.description += `; ${more}`;
    option.argParser((path, earlier: string[] = []) => [...earlier, path]);
  }
  return command;
}

async function loadTimetable<Value>(
  paths: string[],
  sets: QuoteSet[],
  load: (path: string) => Promise<Value>,
): Promise<Timetable<Value> | undefined> {
  if (paths.length === 0) return undefined;
  const entries: Dated<Value>[] = [];
  for (const path of paths) entries.push({ name: path, from: dateWithin(basename(path)), value: await load(path) });
  return timetableOf(
    entries,
    sets.map(({ date }) => date),
  );
}

const familyOf = ({ index }: QuoteSet): string => seriesOf(index).family;

/** One index's members are never another's, so among several indices a pool must name its own. */
function ownerOf(argument: string, families: string[]): { family: string; path: string } {
  const family = families.find((name) => argument.toLowerCase().startsWith(`${name.toLowerCase()}=`));
  if (family) return { family, path: argument.slice(family.length + 1) };
  demand(
    families.length === 1,
    `Say which index --pool ${argument} is for, as --pool INDEX=FILE. The quotes have ${someOf(families)}.`,
  );
  return { family: families[0], path: argument };
}

export async function datedMarketOf(
  sets: QuoteSet[],
  { pool: poolArguments = [], curve: curvePaths = [], ...flags }: DatedFlags,
  notes: string[],
): Promise<{ inMarket(set: QuoteSet): SetInMarket; assumptions: string }> {
  const common = await poolAssumptionsOf(flags, notes);
  const curves = await loadTimetable(
    curvePaths,
    sets,
    async (curve) => (await assumptionsOf({ ...flags, curve }, notes)).rates,
  );
  if (curves) notes.push(`Rates: ${curves.rule}`);

  const families = unique(sets.map(familyOf));
  const owned = poolArguments.map((argument) => ownerOf(argument, families));
  const pools = new Map<string, Timetable<SetInMarket['options']['pool']> | undefined>();
  for (const [family, ownSets] of owned.length > 0 ? groupBy(sets, familyOf) : []) {
    const paths = owned.filter((file) => file.family === family).map(({ path }) => path);
    const timetable = await loadTimetable(paths, ownSets, (path) => loadPool(path, flags, notes));
    pools.set(family, timetable);
    notes.push(`The pool of ${family}: ${timetable?.rule ?? 'equal names.'}`);
  }

  const inMarket = (set: QuoteSet): SetInMarket => ({
    set,
    options: {
      ...common,
      rates: curves?.on(set.date) ?? common.rates,
      pool: pools.get(familyOf(set))?.on(set.date) ?? common.pool,
    },
  });
  const curveName = curvePaths.length > 1 ? 'curves by date' : curvePaths[0];
  return { inMarket, assumptions: assumptionsText(inMarket(sets[0]).options, curveName) };
}
