// How the correlation that single names show moves with the one that tranches price.
import { type DayMarket, inMarket, type SetInMarket } from '../market/days/marketOn.ts';
import { doubt, labelled, type Remark } from '../market/remarks.ts';
import { counted } from '../market/units.ts';
import { chunksOf, unique } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { basePaths, comovement, type ComovementRow, isSpanned, type NamedPath } from '../series/comovement.ts';
import type { Dynamics } from '../series/dynamics.ts';
import { baseHistory, failedDays, type HistoryDay, SETS_A_JOB } from './history.ts';
import { remarksByDate } from './marketsByDate.ts';
import { type Track, trackLabel } from './tracks.ts';

/** A panel's dates, and DECO as fitted to it. */
export interface FittedPanel {
  name: string;
  dates: string[];
  fit: Dynamics;
}

export interface Comovement {
  /** The panels' DECO paths, and then the base correlations of each index and tenor. */
  paths: ComovementRow[];
  /** Whether every DECO fit did. */
  converged: boolean;
  remarks: Remark[];
}

interface Quoted {
  tracks: Track[];
  marketOf(set: Track['sets'][number]): DayMarket;
}

type Solve = (chunks: SetInMarket[][]) => Promise<HistoryDay[][]>;

const inThisThread: Solve = async (chunks) => chunks.map(baseHistory);

/** `markets` are those of the quotes that fall on the panels' dates. */
export async function panelComovement(
  panels: FittedPanel[],
  { tracks, marketOf }: Quoted,
  solve = inThisThread,
): Promise<Comovement & { markets: DayMarket[] }> {
  const remarks = panels.flatMap(({ name, fit }) => fit.remarks.map((remark) => labelled(name, remark)));
  const paths: NamedPath[] = panels.map(({ name, fit }) => ({ name, points: fit.path }));
  const markets: DayMarket[] = [];
  for (const track of tracks) {
    const label = trackLabel(track);
    const own = track.sets.filter(({ date }) => isSpanned(date, panels)).map(marketOf);
    const inputs = own.map((market) => inMarket(market, {}));
    const days = (await solve(chunksOf(inputs, SETS_A_JOB))).flat();
    const failed = failedDays(days).length;
    if (own.length === 0)
      remarks.push(
        doubt(
          'quotes-outside-panels',
          `${label} is left out: its quotes run from ${track.sets[0].date} to ${track.sets.at(-1)?.date}, and no panel covers any of them.`,
        ),
      );
    if (failed > 0)
      remarks.push(
        doubt(
          'days-not-solved',
          `${label} lacks base correlations on ${counted(failed, 'date')}. Its history's failures say why.`,
        ),
      );
    paths.push(...basePaths(label, days));
    markets.push(...own);
  }
  const quoted = unique(tracks.flatMap(({ sets }) => sets.map(({ date }) => date))).sort();
  demand(
    markets.length > 0,
    `No quote falls on the panels' dates. The quotes run from ${quoted[0]} to ${quoted.at(-1)}, and the panels ${panels.map(({ dates }) => `from ${dates[0]} to ${dates.at(-1)}`).join(' and ')}.`,
  );
  return {
    paths: comovement(paths),
    converged: panels.every(({ fit }) => fit.converged),
    remarks: [...remarks, ...remarksByDate(markets)],
    markets,
  };
}
