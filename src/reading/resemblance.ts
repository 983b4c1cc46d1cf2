// What to say of a table that is of no kind: which it comes nearest, and what it lacks for that.
import { someOf } from '../market/units.ts';
import { sum } from '../math/arrays.ts';
import { tradeColumnsOf } from './blotter/columns.ts';
import type { TradeRole } from './blotter/roles.ts';
import { type Role, tenorOfHeader } from './cells/headers.ts';
import type { Nature } from './cells/natures.ts';
import { isTrancheLabel } from './cells/tranches.ts';
import { filled } from './layout/lines.ts';
import type { Sheet } from './sheet.ts';
import { type Kind, KINDS } from './types.ts';

export const KIND_TEXTS: Record<Kind, string> = {
  quotes: 'tranche quotes',
  pool: "a pool of names' spreads",
  panel: 'a history by date',
  cohorts: 'yearly counts of defaults',
  rates: 'a curve of interest rates',
  matrix: 'a correlation matrix',
  membership: 'the members of a CDO-squared',
  firms: 'a list of firms',
  trades: 'a list of trades',
  defaults: "an index's defaults",
  marks: 'marks of trades',
};

type Finder = (sheet: Sheet) => number | undefined;
/** What a kind needs, how to find it, and how much it says for that kind and no other. */
type Part = [what: string, find: Finder, weight: number];

const role =
  (...roles: Role[]): Finder =>
  (sheet) =>
    sheet.find(...roles);
const ofTrade =
  (...roles: TradeRole[]): Finder =>
  (sheet) =>
    roles.map((own) => tradeColumnsOf(sheet).columns[own]).find((column) => column !== undefined);
const nature =
  (wanted: Nature): Finder =>
  (sheet) =>
    sheet.columns.find((column) => sheet.natureOf(column) === wanted);
const headed =
  (test: (header: string) => unknown): Finder =>
  (sheet) =>
    sheet.columns.find((column) => test(sheet.headers[column]));
const either =
  (...finders: Finder[]): Finder =>
  (sheet) =>
    finders.map((find) => find(sheet)).find((column) => column !== undefined);

const NAMES: Part = ['a name', role('name'), 1];
const DATES: Part = ['a date', either(role('date', 'default_date'), nature('date')), 1];

const PARTS: Record<Kind, Part[]> = {
  quotes: [
    [
      'strikes (attach and detach, or labels such as 3-6%)',
      either(role('detach', 'tranche'), nature('tranche'), headed(isTrancheLabel)),
      3,
    ],
    [
      'a price (a spread, an upfront, a bid and offer, or a base correlation)',
      role('upfront', 'spread', 'quote', 'bid', 'price', 'base_correlation'),
      1,
    ],
  ],
  pool: [NAMES, ['spreads (one column a tenor, such as 5Y)', either(headed(tenorOfHeader), role('spread')), 2]],
  panel: [
    ['dates', (sheet) => sheet.columns.find((column) => sheet.natureOf(column) === 'date'), 1.5],
    ['a column of numbers for each name', nature('number'), 0.5],
  ],
  cohorts: [
    ['a year', role('year'), 1.5],
    ['obligors', role('obligors'), 2],
    ['defaults', role('defaults'), 2],
  ],
  rates: [
    ['tenors (such as 6M or 5Y) or dates', either(nature('tenor'), role('tenor')), 1.5],
    ['a rate or a discount_factor', role('rate', 'discount_factor'), 2],
  ],
  matrix: [['the same names across and down', () => undefined, 1]],
  membership: [['a child', role('child'), 3], NAMES],
  firms: [NAMES, ['a group, a rating or a default_date', role('group', 'sector', 'rating', 'default_date'), 1]],
  trades: [
    ['a trade_date', ofTrade('date'), 0.5],
    ['an index', ofTrade('index'), 0.5],
    ['a notional', ofTrade('notional', 'bought'), 2],
    ['a side or an id', ofTrade('side', 'buyer', 'id'), 3.5],
  ],
  defaults: [NAMES, DATES, ['a recovery', role('recovery'), 1.5]],
  marks: [
    ['an id', ofTrade('id'), 2],
    DATES,
    ['an upfront, a price or a spread', role('upfront', 'price', 'spread'), 0.5],
  ],
};

/** Less than this is no more than any table has. */
const LEAST_LIKENESS = 1;

const listed = (parts: string[]): string => parts.join(', ').replace(/, ([^,()]*(\([^)]*\))?)$/, ' and $1');

function likenessText(sheet: Sheet, wanted?: Kind): string {
  const [{ kind, has, lacks, likeness }] = (wanted ? [wanted] : KINDS)
    .map((own) => {
      const parts = PARTS[own].map(([what, find, weight]) => ({ what, column: find(sheet), weight }));
      const found = parts.filter(({ column }) => column !== undefined);
      return {
        kind: own,
        has: found.map(({ column = 0 }) => `"${sheet.frame.headers[column] || sheet.keys[column]}"`),
        lacks: parts.filter(({ column }) => column === undefined).map(({ what }) => what),
        likeness: sum(found.map(({ weight }) => weight)),
      };
    })
    .sort((a, b) => b.likeness - a.likeness);
  if (!wanted && likeness < LEAST_LIKENESS) return `It resembles no kind of data that is known: ${KINDS.join(', ')}.`;
  const opening = wanted ? `As ${KIND_TEXTS[kind]}, it` : `It most resembles ${KIND_TEXTS[kind]} (${kind}): it`;
  if (lacks.length === 0)
    return `${opening} has ${listed(has)}, but their cells or the other columns do not fit. Choose its kind, or say what each column holds.`;
  return `${opening} ${has.length > 0 ? `has ${listed(has)}, and ` : ''}lacks ${listed(lacks)}. If a column holds that, say which.`;
}

export function unrecognisedText(source: string, kind?: Kind, sheet?: Sheet): string {
  if (!sheet) {
    const needed = kind ? ` For ${KIND_TEXTS[kind]} it needs ${listed(PARTS[kind].map(([what]) => what))}.` : '';
    return `${source}: no header over a table of numbers was found, and a row of numbers is never taken for one. Add a header, or point at its rows.${needed}`;
  }
  const headers = someOf(
    filled(sheet.frame.headers).map((header) => `"${header.slice(0, 30)}"`),
    8,
  );
  return sheet.rowCount === 0
    ? `${source} has no rows under its header (${headers}).`
    : `${source}: the columns ${headers} were not recognised. ${likenessText(sheet, kind)}`;
}
