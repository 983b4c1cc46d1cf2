// Every series' one list of defaults, wherever each came from.
import {
  pastOn,
  recoveryOf,
  type SeriesDefault,
  type SeriesHistory,
  whoDefaulted,
} from '../../market/defaults/history.ts';
import { identify } from '../../market/indices/names.ts';
import { groupBy, unique } from '../../math/arrays.ts';
import { type Column, figureColumn, percentColumn } from '../../tables/columns.ts';
import { filesOf } from '../../workspace/selectors.ts';
import type { Source } from '../core/source.ts';

export interface DefaultRow {
  history: SeriesHistory;
  event: SeriesDefault;
}

/** Of every series that is quoted or listed. */
export function defaultRows(source: Pick<Source, 'quoteSets' | 'files' | 'indices' | 'seriesOf'>): DefaultRow[] {
  const named = [...source.quoteSets, ...filesOf(source, 'defaults').flatMap(({ data }) => data.defaults)];
  const distinct = groupBy(named, (name) => {
    const { key, series } = identify(name, source.indices);
    return `${key} ${series}`;
  });
  const histories = unique([...distinct.values()].flatMap(([name]) => source.seriesOf(name)));
  return histories.flatMap((history) => history.defaults.map((event) => ({ history, event })));
}

function sourceText({ source, file, isRecoveryAssumed }: SeriesDefault): string {
  const origin = source === 'quotes' ? 'The quotes' : (file ?? source);
  return isRecoveryAssumed ? `${origin}, at an assumed recovery` : origin;
}

/** After the default and those before it. */
const pastAfter = ({ history: { defaults }, event }: DefaultRow) =>
  pastOn(defaults.slice(0, defaults.indexOf(event) + 1), event.date ?? '');

export const DEFAULT_COLUMNS: Column<DefaultRow>[] = [
  { header: 'Series', value: ({ history }) => history.label },
  { header: 'Date', value: ({ event }) => event.date ?? 'Before the data' },
  { header: 'Defaulted', value: ({ history, event }) => whoDefaulted(event, history.size) },
  percentColumn('Recovery', ({ event }) => recoveryOf(event)),
  figureColumn('Factor after', 4, (row) => pastAfter(row).factor),
  percentColumn('Loss so far', (row) => pastAfter(row).cumulativeLoss),
  { header: 'From', value: ({ event }) => sourceText(event) },
];

export const DEFAULTS_CAPTION =
  'Every factor, loss, payment and pool comes from this list. A default that is not listed is dated by the first quotes or pool that show it.';
