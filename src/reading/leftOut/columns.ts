// A column that is about to be left out, and that looks as if it could change the data, is a question.
import { hasLevel } from '../../market/indices/level.ts';
import { identify } from '../../market/indices/names.ts';
import { editionsOf, type PoolEdition } from '../../market/days/editions.ts';
import { unique } from '../../math/arrays.ts';
import { correlation, mean, paired } from '../../math/statistics.ts';
import { wordsOf } from '../cells/headers.ts';
import { roughValue } from '../cells/numbers.ts';
import { tenorColumns } from '../kinds/poolQuotes.ts';
import { holdsCoupons } from '../kinds/sense.ts';
import type { Sheet } from '../sheet.ts';
import { settleStatuses, statusesOf } from '../statuses.ts';
import type { Dataset, Kind } from '../types.ts';
import { isOtherFigure, lackedWords, type Suspicion } from './lacks.ts';

/** Only a blotter's statuses are acted on unasked: a dead firm or a cancelled bond may be the very point of other data. */
export function askAboutStatuses(sheet: Sheet, kind: Kind): void {
  if (kind === 'trades' || kind === 'matrix' || kind === 'firms') return;
  const columns = sheet.columns.filter((column) => !sheet.roles[column] && !sheet.frame.keyColumns.includes(column));
  const isNames = (column: number) => column === 0 && sheet.natureOf(0) === 'words';
  const statuses = statusesOf(
    sheet,
    columns.filter((column) => !isNames(column)),
  );
  settleStatuses(
    sheet,
    statuses.map((own) => own.map((status) => (status.standing === 'void' ? { text: status.text } : status))),
  );
}

const USUAL_TENORS = ['1Y', '3Y', '5Y', '7Y', '10Y'];
const USUAL_RECOVERIES = [20, 25, 30, 35, 40];

const valuesIn = (sheet: Sheet, column: number): number[] => sheet.sample(column).map(roughValue);

/** Whether two columns are of one size, and rise and fall together from row to row. */
function areAlike(sheet: Sheet, one: number, other: number): boolean {
  const valuesOf = (column: number) => sheet.frame.rows.slice(0, 200).map((row) => roughValue(row[column] ?? ''));
  const [left, right] = paired(valuesOf(one), valuesOf(other));
  const ratio = mean(left) / mean(right);
  return left.length > 3 && ratio > 0.25 && ratio < 4 && ratio !== 1 && correlation(left, right) > 0.9;
}

function ofQuotes(sheet: Sheet, column: number, { sets }: Extract<Dataset, { kind: 'quotes' }>): Suspicion | undefined {
  const has = (...roles: string[]) =>
    [...sheet.used.values()].some((role) => roles.includes(role.replace(/^tranche /, '')));
  if (holdsCoupons(sheet, column) && !has('coupon')) return { looksLike: 'coupons', roles: ['coupon'] };
  const tranches = sets.flatMap((set) => set.tranches);
  const levels = [...sheet.used].flatMap(([own, role]) => (['spread', 'coupon', 'upfront'].includes(role) ? own : []));
  const isBeside = (row: string[]) =>
    levels.some((own) => {
      const gap = Math.abs(roughValue(row[column] ?? '') / roughValue(row[own] ?? '') - 1);
      return gap > 0 && gap < 0.15;
    });
  if (!has('bid', 'offer') && sheet.frame.rows.filter(isBeside).length > 0.75 * sheet.rowCount)
    return { looksLike: 'bids or offers', roles: ['bid', 'offer'] };
  const values = valuesIn(sheet, column);
  const isPriced = has('quote', 'bid', 'offer', 'price', 'base_correlation');
  const isPriceIndex = identify(sets[0], sheet.options.indices).family?.quotedAs === 'price';
  const levelRoles = isPriceIndex ? ['index_price', 'index_spread'] : ['index_spread'];
  const roles = [
    !isPriced && !has('upfront') && tranches.some(({ attach, upfront }) => attach === 0 && upfront === 0) && 'upfront',
    (!isPriced || has('upfront')) && !has('spread', 'coupon') && 'spread',
    has('bid') !== has('offer') && (has('bid') ? 'offer' : 'bid'),
    has('detach') && !has('attach') && values.includes(0) && 'attach',
    ...(!sets.every(hasLevel) && values.every((value) => value > 0) ? levelRoles : []),
  ].filter((role) => role !== false);
  return roles.length > 0 ? { looksLike: 'levels that the quotes lack', roles } : undefined;
}

function ofPool(sheet: Sheet, column: number, pool: Extract<Dataset, { kind: 'pool' }>): Suspicion | undefined {
  const names = editionsOf<PoolEdition>(pool).flatMap((edition) => edition.names);
  const values = valuesIn(sheet, column);
  const usual = values.filter((value) => [value, 100 * value].some((own) => USUAL_RECOVERIES.includes(own)));
  const words = wordsOf(sheet.headers[column]);
  const isWeight = /^(wgt|wt|wght|share|allocation)\b/.test(words);
  if (names.every(({ recovery }) => recovery === undefined) && usual.length > 0.6 * values.length && !isWeight)
    return { looksLike: 'recoveries', roles: ['recovery'] };
  const areSizes = isWeight ? unique(values).length > 1 : values.every((value) => value >= 1e5 && value % 1e4 === 0);
  if (names.every(({ notional }) => notional === undefined) && areSizes)
    return { looksLike: 'notionals', roles: ['notional'] };
  const tenors = tenorColumns(sheet).map((own) => own.column);
  const isSpread = tenors.some((own) => sheet.labelUnit(column) === 'bp' || areAlike(sheet, own, column));
  return isSpread && !/\b(spread|sprd|high|low|avg|average|implied|maturity)\b/.test(words)
    ? { looksLike: 'spreads of another tenor', roles: USUAL_TENORS }
    : undefined;
}

function ofNumbers(sheet: Sheet, column: number, data: Dataset): Suspicion | undefined {
  switch (data.kind) {
    case 'quotes':
      return ofQuotes(sheet, column, data);
    case 'pool':
      return ofPool(sheet, column, data);
    case 'marks':
      return data.marks.some(({ spread }) => spread === 0.01 || spread === 0.05) || sheet.dropped.size > 0
        ? { looksLike: 'levels', roles: ['upfront', 'price', 'spread'] }
        : undefined;
    case 'defaults':
      return data.defaults.every(({ weight }) => weight === undefined) &&
        valuesIn(sheet, column).every((value) => value > 0 && value <= 5)
        ? { looksLike: 'weights', roles: ['weight'] }
        : undefined;
    case 'firms':
      return valuesIn(sheet, column).every(Number.isInteger) && !sheet.labelUnit(column)
        ? undefined
        : { looksLike: 'the spreads of a pool', roles: USUAL_TENORS };
    case 'membership':
      return data.children.every(({ attach }) => attach === undefined) &&
        valuesIn(sheet, column).every((value) => value <= 100)
        ? { looksLike: 'strikes', roles: ['attach', 'detach'] }
        : undefined;
    default:
      return undefined;
  }
}

function suspicionOf(sheet: Sheet, column: number, data: Dataset): Suspicion | undefined {
  const { kind } = data;
  const isSided = ['quotes', 'pool', 'panel', 'rates', 'membership'].includes(kind);
  const has = (role: string) => [...sheet.used.values()].some((own) => own.startsWith(role));
  switch (sheet.natureOf(column)) {
    case 'side':
      if (kind === 'trades') return has('side') ? undefined : { looksLike: 'sides', roles: ['side'] };
      return isSided ? { looksLike: 'the sides of trades', roles: [], mayBeTrades: kind === 'quotes' } : undefined;
    case 'quoteSide':
      return isSided && sheet.sample(column).some((text) => !/^mid$/i.test(text))
        ? { looksLike: 'sides of the market, where mids are wanted', roles: [] }
        : undefined;
    case 'tranche':
      if (has('attach') || has('detach') || has('tranche') || !isSided) return undefined;
      return { looksLike: 'strikes', roles: [] };
    case 'number': {
      if (kind === 'quotes' && sheet.roles[column] === 'notional' && !data.sets.some(hasLevel))
        return { looksLike: 'the sizes of trades', roles: [], mayBeTrades: true };
      if (sheet.roles[column] === 'detach' && (kind === 'pool' || kind === 'panel' || kind === 'rates'))
        return { looksLike: 'strikes', roles: [] };
      const isKnown = sheet.roles[column] ?? isOtherFigure(sheet.headers[column], data);
      return isKnown ? undefined : ofNumbers(sheet, column, data);
    }
    default:
      return undefined;
  }
}

export function askAboutColumns(sheet: Sheet, data: Dataset): void {
  if (sheet.needs.length > 0) return;
  for (const column of sheet.columns.filter((own) => !sheet.used.has(own))) {
    const suspicion = lackedWords(sheet, column) ?? suspicionOf(sheet, column, data);
    if (!suspicion) continue;
    const examples = unique(sheet.sample(column)).slice(0, 3).join(', ');
    sheet.askWhat(
      column,
      `"${sheet.frame.headers[column] || sheet.keys[column]}" (${examples}) would be left out, and looks like ${suspicion.looksLike}.`,
      suspicion.roles,
      suspicion.mayBeTrades && !sheet.options.kind ? [{ label: 'These are trades', options: { kind: 'trades' } }] : [],
    );
  }
}
