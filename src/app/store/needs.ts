// The part of a workspace that one screen, or one board, draws on: for a link that cannot hold it all.
import {
  type CurveEdition,
  editionOn,
  editionsOf,
  fromEditions,
  type PoolEdition,
} from '../../market/days/editions.ts';
import { identify, type IndexName } from '../../market/indices/names.ts';
import { setLabel } from '../../market/quotes.ts';
import { counted, someOf } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { NEIGHBOURS } from '../../studies/oddDays.ts';
import { EMPTY_WORKSPACE } from '../../workspace/empty.ts';
import { pinOf, screenOf } from '../../workspace/pins.ts';
import type { StoredFile, StoredSet, Workspace } from '../../workspace/schema.ts';
import { activeBoard, stagedOf } from './boards.ts';
import { historyOf, knownMarketOf, marketOf } from '../../workspace/market.ts';
import { selectedSet } from '../../workspace/selectors.ts';
import { isSample, sourceOf } from '../../workspace/sources.ts';

type Kind = StoredFile['data']['kind'];

interface Needs {
  sets: StoredSet[];
  /** Names of whole files. */
  files: string[];
  /** The dates of pools and curves that the sets are priced on, by `editionKey`. */
  editions: string[];
  hasTrades: boolean;
}

const editionKey = (file: string, { date, index, currency }: { date?: string; index?: string; currency?: string }) =>
  JSON.stringify([file, date, index, currency]);

/** The quotes that a screen reads, besides those in the top bar. */
function setsRead(workspace: Workspace, route: string, set: StoredSet): StoredSet[] {
  const { quoteSets, indices, deal, overlays, since, trades, screens } = workspace;
  const ofIndex = (key: string) => quoteSets.filter((other) => identify(other, indices).key === key);
  const { sets: history } = historyOf(workspace, set);
  const [screen, tab] = route.split('/');
  switch (screen) {
    case 'skew': {
      const at = history.indexOf(set);
      return [
        ...history.filter(({ date }, i) => date === since || Math.abs(i - at) <= NEIGHBOURS),
        ...quoteSets.filter((other) => overlays.includes(setLabel(other))),
      ];
    }
    case 'implied':
      return tab === 'dates' ? historyOf(workspace, set, isSample).sets : [];
    case 'price': {
      const second = deal.second && editionOn(ofIndex(deal.second.index), set.date);
      return second ? [second] : [];
    }
    case 'simulate':
    case 'events':
      return [];
    case 'book':
      return unique(trades.map((trade) => identify(trade, indices).key)).flatMap(ofIndex);
    case 'history':
      return Object(screens.history).source
        ? quoteSets
        : quoteSets.filter((other) => sourceOf(other) === sourceOf(set));
    case 'dynamics':
      return screens['dynamics/second'] ? quoteSets.filter(({ tenor }) => tenor === set.tenor) : history;
    case 'premium':
      return history;
    default:
      return quoteSets;
  }
}

/** The kinds of file that a screen chooses among. Pools and curves come with the quotes. */
function kindsRead({ deal, screens }: Workspace, route: string): Kind[] {
  const [screen, tab] = route.split('/');
  if (screen === 'simulate') return ['matrix', 'membership'];
  if (screen === 'events' || screen === 'premium') return ['panel', 'cohorts', 'firms'];
  const readsPanels =
    screen === 'dynamics' ||
    (screen === 'price' && deal.model === 'deco') ||
    (screen === 'implied' && tab === 'prices' && Object(screens[route]).pool);
  return readsPanels ? ['panel'] : [];
}

const sceneOf = (workspace: Workspace, route: string) =>
  pinOf(workspace, route, undefined, selectedSet(workspace), false).scene;

function needsOf(workspace: Workspace, route: string): Needs {
  const { quoteSets, files, indices, trades } = workspace;
  const onTop = selectedSet(workspace);
  // A day's other tenors give the index its curve.
  const dayOf = (set: IndexName & { date: string }) => `${identify(set, indices).key} ${set.date}`;
  const days = new Set(onTop && [onTop, ...setsRead(workspace, route, onTop)].map(dayOf));
  const sets = quoteSets.filter((set) => days.has(dayOf(set)));
  const hasTrades = screenOf(route) === 'book';
  const kinds = kindsRead(workspace, route);
  const choices = JSON.stringify([sceneOf(workspace, route), hasTrades && trades]);
  const isChosen = ({ name, data }: StoredFile) =>
    (data.kind === 'pool' || data.kind === 'rates') && choices.includes(JSON.stringify(name));
  return {
    sets,
    files: files.filter((file) => kinds.includes(file.data.kind) || isChosen(file)).map(({ name }) => name),
    editions: sets
      .flatMap((set) => [marketOf(workspace, set), knownMarketOf(workspace, set)])
      .flatMap(({ pool, curve }) => [pool, curve])
      .flatMap((edition) => (edition ? editionKey(edition.file, edition) : [])),
    hasTrades,
  };
}

function dataFor({ quoteSets, files, indices, overrides, trades }: Workspace, needs: Needs[]) {
  const sets = new Set(needs.flatMap((own) => own.sets));
  const editions = new Set(needs.flatMap((own) => own.editions));
  const needed = (file: StoredFile): StoredFile[] => {
    const { name, data } = file;
    if (needs.some((own) => own.files.includes(name))) return [file];
    // A published sample is priced on a pool without its owner.
    const isUsed = (edition: PoolEdition | CurveEdition) =>
      editions.has(editionKey(name, edition)) || editions.has(editionKey(name, { ...edition, index: undefined }));
    const pools = data.kind === 'pool' ? editionsOf<PoolEdition>(data).filter(isUsed) : [];
    if (pools.length > 0) return [{ name, data: { kind: 'pool', ...fromEditions(pools) } }];
    const curves = data.kind === 'rates' ? editionsOf<CurveEdition>(data).filter(isUsed) : [];
    return curves.length > 0 ? [{ name, data: { kind: 'rates', ...fromEditions(curves) } }] : [];
  };
  return {
    quoteSets: quoteSets.filter((set) => sets.has(set)),
    files: files.flatMap(needed),
    trades: needs.some(({ hasTrades }) => hasTrades) ? trades : [],
    indices,
    overrides,
  };
}

export function neededBy(workspace: Workspace, route: string): Workspace {
  const screen = screenOf(route);
  if (screen === 'data') return workspace;
  if (screen === 'learn') return { ...EMPTY_WORKSPACE, screens: sceneOf(workspace, route).screens ?? {} };
  if (screen !== 'boards')
    return { ...EMPTY_WORKSPACE, ...sceneOf(workspace, route), ...dataFor(workspace, [needsOf(workspace, route)]) };
  const board = activeBoard(workspace);
  const needs = (board?.items ?? []).flatMap(({ pin }) => {
    const staged = pin && stagedOf(workspace, pin);
    return pin && staged ? needsOf(staged, pin.route) : [];
  });
  const { screens = {} } = sceneOf(workspace, route);
  return { ...EMPTY_WORKSPACE, ...dataFor(workspace, needs), screens, boards: board ? [board] : [] };
}

const datesIn = ({ data }: StoredFile): number => ('others' in data ? (data.others?.length ?? 0) + 1 : 1);

/** What the part lacks, as a list in words. */
export function leftOutText(whole: Workspace, part: Workspace): string {
  const fewer = (key: 'quoteSets' | 'trades' | 'boards', noun: string) =>
    whole[key].length > part[key].length && counted(whole[key].length - part[key].length, noun);
  const files = whole.files.flatMap((file) => {
    const kept = part.files.find(({ name }) => name === file.name);
    if (!kept) return file.name;
    return datesIn(kept) < datesIn(file) ? `${counted(datesIn(file) - datesIn(kept), 'date')} of ${file.name}` : [];
  });
  return [
    fewer('quoteSets', 'quote set'),
    files.length > 0 && someOf(files, 4),
    fewer('trades', 'trade'),
    fewer('boards', 'board'),
    whole.desks.length > part.desks.length && 'your views',
    'the choices on other screens',
  ]
    .filter(Boolean)
    .join('; ');
}
