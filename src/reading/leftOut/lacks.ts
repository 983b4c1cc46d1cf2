// What the data lacks. Whatever is about to be left out is set against it, and is a question if it could be that.
import { hasLevel } from '../../market/indices/level.ts';
import { isWholePool } from '../../market/trade.ts';
import { toBp, toPercent } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { NOT_A_TERM } from '../blotter/roles.ts';
import { type Role, roleOf, wordsOf } from '../cells/headers.ts';
import { couldBe } from '../cells/natures.ts';
import { looksNumeric } from '../cells/numbers.ts';
import type { Sheet } from '../sheet.ts';
import type { Dataset } from '../types.ts';

export interface Suspicion {
  /** In a sentence: "looks like ...". */
  looksLike: string;
  /** What the user may say that it is. */
  roles: string[];
  mayBeTrades?: boolean;
}

type CellsTest = (cells: string[], sheet: Sheet, words: string) => boolean;

const areWords = (cells: string[]): boolean => !cells.some(looksNumeric);

/** For each role that a kind can do without: what its column is called in a sentence, and what could be one. */
const WORD_ROLES: [Role, string, CellsTest][] = [
  ['rating', 'ratings', (cells) => couldBe('rating', cells)],
  ['sector', 'sectors', (cells) => couldBe('sector', cells)],
  [
    'default_date',
    'dates of default',
    (cells, { rowCount }) => couldBe('date', cells) && cells.length < Math.min(rowCount, 40),
  ],
  [
    'group',
    'groups',
    (cells) =>
      couldBe('sector', cells) || (areWords(cells) && unique(cells).length > 1 && unique(cells).length < cells.length),
  ],
  [
    'defaulted',
    'marks of default',
    (cells, _, words) => couldBe('flag', cells) && /default|dflt|credit event/.test(words),
  ],
  ['tenor', 'tenors', (cells) => areWords(cells) && couldBe('tenor', cells)],
  ['tier', 'tiers', (cells) => couldBe('tier', cells) && unique(cells).length > 1],
  ['currency', 'currencies', (cells) => couldBe('currency', cells) && unique(cells).length > 1],
  ['type', 'types of rate', (cells) => couldBe('rateType', cells)],
];

/** A column of words or dates under a header that is not known. */
export function lackedWords(sheet: Sheet, column: number): Suspicion | undefined {
  if (sheet.roles[column]) return undefined;
  const words = wordsOf(sheet.headers[column]);
  const fitting = WORD_ROLES.filter(
    ([role, , test]) => sheet.lacking.has(role) && test(sheet.sample(column), sheet, words),
  );
  return fitting.length > 0 ? { looksLike: fitting[0][1], roles: fitting.map(([role]) => role) } : undefined;
}

const COUNTER =
  /\b(id|no|nr|num|number|seq|code|identifier|line|rows?|page|records|time|year|size|depth|contributors|quality|change|chg|volume|oi)\b|^$|^unnamed/;

/** Whether a label says that its figure is nothing that the data could lack. */
export function isOtherFigure(label: string, data: Dataset): boolean {
  const words = wordsOf(label);
  const hintsAtLack =
    data.kind === 'pool'
      ? /\brecovery\b/.test(words)
      : data.kind === 'quotes' && /\bref(erence)?\b/.test(words) && !data.sets.some(hasLevel);
  return COUNTER.test(words) || (NOT_A_TERM.test(words) && !hintsAtLack);
}

const USUAL_RECOVERY = 0.4;
const LEVEL_ROLES: (Role | undefined)[] = ['index', 'index_spread', 'index_price', 'index_upfront', 'quote', 'spread'];

/** What a figure on a line of its own could be. One that says what is assumed anyway changes nothing. */
export function lackedFigure(sheet: Sheet, data: Dataset, label: string, value: number): string | undefined {
  const role = roleOf(label);
  const says = (assumed: number) => [assumed, toPercent(assumed), toBp(assumed)].includes(value);
  const isLacking = role !== undefined && sheet.lacking.has(role);
  switch (data.kind) {
    case 'quotes': {
      const upfronts = data.sets.flatMap(({ tranches }) => tranches).filter(({ upfront }) => upfront !== 0);
      if (role === 'coupon')
        return upfronts.length > 0 && !upfronts.some(({ spread }) => says(spread)) ? 'the coupon' : undefined;
      if (role === 'factor') return isLacking && !says(1) ? 'the factor' : undefined;
      if (role === 'cumulative_loss') return isLacking && !says(0) ? 'the cumulative loss' : undefined;
      const couldBeLevel = role ? LEVEL_ROLES.includes(role) : !isOtherFigure(label, data);
      return couldBeLevel && value > 0 && !data.sets.some(hasLevel) ? "the index's level" : undefined;
    }
    case 'pool':
      return role === 'recovery' && isLacking && !says(USUAL_RECOVERY) ? 'the recovery' : undefined;
    case 'trades':
      return role === 'detach' && !says(1) && data.trades.every(isWholePool) ? 'the detachment' : undefined;
    case 'membership':
      return role === 'detach' && isLacking ? 'the detachment' : undefined;
    default:
      return undefined;
  }
}
