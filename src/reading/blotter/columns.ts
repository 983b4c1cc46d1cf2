// Which column of a blotter holds what, by its header and its values together.
import { preferring } from '../../math/arrays.ts';
import { splitAmount } from '../cells/amounts.ts';
import { OTHER_DATE, wordsOf } from '../cells/headers.ts';
import { namesAnIndex, parseInstrument, USUAL_STRIKES } from '../cells/instruments.ts';
import { roughValue } from '../cells/numbers.ts';
import { sideIn } from '../cells/sides.ts';
import { holdsCoupons } from '../kinds/sense.ts';
import type { Sheet } from '../sheet.ts';
import {
  couponDates,
  type Description,
  DESCRIPTIONS,
  FIGURE_ROLES,
  NOT_A_TERM,
  roundAmounts,
  TRADE_ROLES,
  type TradeRole,
} from './roles.ts';

export type TradeColumns = Partial<Record<TradeRole, number>>;

/** The product's own headers, whose meanings and units are documented. */
export const isOwnLayout = (sheet: Sheet): boolean =>
  ['trade_date', 'notional'].every((header) => sheet.frame.headers.includes(header)) || hasOnlyOwnHeaders(sheet);

/** Those and no others, with `date` allowed for `trade_date`. A desk's system may share two of them, and mean its levels otherwise. */
export const hasOnlyOwnHeaders = ({ frame: { headers } }: Sheet): boolean =>
  headers.includes('notional') &&
  (headers.includes('trade_date') || ['date', 'attach', 'detach'].every((header) => headers.includes(header))) &&
  headers.every((header) => ['', 'trade_date', ...TRADE_ROLES].includes(header.replace(/ \(.*/, '')));

/** Two neighbouring columns that hold the strikes of standard tranches. */
function strikeColumns(sheet: Sheet, free: number[]): number[] {
  const areStrikes = (low: number, high: number) =>
    sheet.frame.rows.slice(0, 200).every((row) => {
      const pair = [row[low], row[high]].map((text = '') => roughValue(text));
      const isUsual = (scale: number) => pair.every((at) => USUAL_STRIKES.includes(Math.round(at * scale * 1e6) / 1e6));
      return pair.every(Number.isNaN) || (pair[0] < pair[1] && (isUsual(1) || isUsual(100)));
    });
  const numeric = free.filter((column) => sheet.holdsNumbers(column));
  const low = numeric.find((column) => numeric.includes(column + 1) && areStrikes(column, column + 1));
  return low === undefined ? [] : [low, low + 1];
}

/** The roles that no header gave, from the values of the columns that are left. */
function addByValues(sheet: Sheet, found: TradeColumns, free: () => number[]): void {
  const wordsAt = (column: number) => wordsOf(sheet.headers[column]);
  const only = (columns: number[]) => (columns.length === 1 ? columns[0] : undefined);
  const unknown = () => free().filter((column) => !NOT_A_TERM.test(wordsAt(column)));
  // The ISDA definitions call a maturity the termination date.
  if (found.maturity === undefined && found.unwind_date !== undefined && couponDates(sheet, found.unwind_date))
    if ((found.unwind_upfront ?? found.unwind_price) === undefined)
      Object.assign(found, { maturity: found.unwind_date, unwind_date: undefined });
  const dated = () => free().filter((column) => !OTHER_DATE.test(wordsAt(column)) && !sheet.holdsNumbers(column));
  found.maturity ??= only(dated().filter((column) => couponDates(sheet, column)));
  found.date ??= only(dated().filter((column) => sheet.holdsDates(column)));
  if ((found.attach ?? found.detach ?? found.tranche) === undefined)
    [found.attach, found.detach] = strikeColumns(sheet, unknown());
  found.coupon ??= only(unknown().filter((column) => holdsCoupons(sheet, column)));
  for (const role of TRADE_ROLES) {
    const { shows }: Description = DESCRIPTIONS[role];
    if (!shows || found[role] !== undefined || (role === 'notional' && (found.bought ?? found.sold) !== undefined))
      continue;
    const fitting = (role === 'notional' ? unknown() : free()).filter((column) => shows(sheet, column));
    const isDeal = (column: number) => sheet.holds(column, (text) => sideIn(text)?.idiom === 'buy');
    found[role] = role === 'notional' ? only(fitting) : preferring(fitting, isDeal).at(0);
  }
  // Beside a notional, Bloomberg's principal is the clean upfront.
  found.upfront_amount ??= free().find(
    (column) => /^principal\b/.test(wordsAt(column)) && !roundAmounts(sheet, column),
  );
  const isKey = (column: number) => new Set(sheet.sample(column)).size === sheet.sample(column).length;
  if (free()[0] === 0 && sheet.holds(0, (text) => /^[a-z]+[-_/]?\d[\w-]*$/i.test(text)) && isKey(0)) found.id ??= 0;
}

export interface Assignment {
  columns: TradeColumns;
  /** Other columns whose headers claim a role just as well. */
  rivals: Partial<Record<TradeRole, number[]>>;
  /** The roles that no header gave. */
  byValues: TradeRole[];
}

function assign(sheet: Sheet): Assignment {
  const found: TradeColumns = {};
  const rivals: Assignment['rivals'] = {};
  const words = sheet.headers.map(wordsOf);
  const open = sheet.columns.filter((column) => !sheet.isCorrected(column));
  const free = () => {
    const taken = Object.values(found);
    return open.filter((column) => !taken.includes(column));
  };
  for (const role of TRADE_ROLES)
    found[role] = sheet.columns.find((column) => sheet.isCorrected(column) && sheet.headers[column] === role);
  for (const role of TRADE_ROLES.filter((own) => found[own] === undefined)) {
    const { headers, holds }: Description = DESCRIPTIONS[role];
    const isAside = (column: number) =>
      FIGURE_ROLES.includes(role) &&
      NOT_A_TERM.test(words[column].replace(role === 'notional' ? /current|curr|risk|^last/ : /^$/, ''));
    const ranked = headers.map((header) =>
      open.filter(
        (column) =>
          header.test(words[column]) && free().includes(column) && !isAside(column) && (holds?.(sheet, column) ?? true),
      ),
    );
    const best = preferring(ranked.find((own) => own.length > 0) ?? [], (column) => !/\bcurr/.test(words[column]));
    found[role] = best.at(0);
    rivals[role] = best.slice(1);
  }
  // "Product" may say "CDS index tranche", with the index named in another column.
  const named = sheet.columns.find(
    (column) => (column === found.name || free().includes(column)) && sheet.holds(column, namesAnIndex),
  );
  const isStated =
    found.index !== undefined && (sheet.isCorrected(found.index) || sheet.headers[found.index] === 'index');
  if (
    named !== undefined &&
    !isStated &&
    !sheet.holds(found.index, namesAnIndex) &&
    !/^(index|idx)/.test(words[found.index ?? -1] ?? '')
  )
    found.index = named;
  if (found.name === found.index) found.name = undefined;
  const headed = Object.values(found);
  addByValues(sheet, found, free);
  return {
    columns: found,
    rivals,
    byValues: TRADE_ROLES.filter((role) => found[role] !== undefined && !headed.includes(found[role])),
  };
}

/** The DTCC's reports have about 110. */
const MOST_COLUMNS = 250;

const assignments = new WeakMap<Sheet['frame'], Assignment>();

export function tradeColumnsOf(sheet: Sheet): Assignment {
  if (sheet.columns.length > MOST_COLUMNS) return { columns: {}, rivals: {}, byValues: [] };
  const assignment = assignments.get(sheet.frame) ?? assign(sheet);
  assignments.set(sheet.frame, assignment);
  return assignment;
}

/** Quotes may have a size and a pool has notionals, so it takes something that only a trade has. */
export function looksLikeTrades(sheet: Sheet): boolean {
  const { id, side, buyer, date, maturity, tenor, notional, bought, sold, attach, tranche, index, coupon, name } =
    tradeColumnsOf(sheet).columns;
  if ((notional ?? bought ?? sold) === undefined) return false;
  if (sheet.options.kind === 'trades') return true;
  const hasSides = sheet.holds(side, sideIn) || buyer !== undefined || (bought !== undefined && sold !== undefined);
  if (hasSides && index !== undefined && date !== undefined) return true;
  if (sheet.find('bid', 'offer') !== undefined) return false;
  if (hasSides && (attach ?? tranche) !== undefined) return true;
  const saysTrade = (column?: number) =>
    column !== undefined && /^(trade|deal|ticket|exec|dissem|transact)/.test(wordsOf(sheet.headers[column]));
  if (saysTrade(id) || hasSides) return (date ?? maturity ?? tenor) !== undefined;
  const level = sheet.find('index_spread', 'index_price', 'index_upfront', 'recovery');
  const isSigned = sheet.sample(notional).some((text) => roughValue(splitAmount(text).digits) < 0);
  if (isSigned && index !== undefined && date !== undefined && sheet.find('recovery') === undefined) return true;
  if (level !== undefined && level !== id) return false;
  const isOnTranches = (attach ?? tranche) !== undefined || sheet.holds(index, (text) => parseInstrument(text).strikes);
  const signs = [
    id !== undefined,
    side !== undefined,
    saysTrade(date),
    isOnTranches && sheet.holdsDates(maturity),
    index !== undefined && coupon !== undefined && name === undefined,
  ];
  return signs.filter(Boolean).length >= 2;
}
