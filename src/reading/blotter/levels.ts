// The level at which each trade was entered and unwound, from whichever columns give it.
import { assumption } from '../../market/remarks.ts';
import { isWholePool, type Trade } from '../../market/trade.ts';
import { fromBp, fromPrice, someOf } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { toDecimal } from '../cells/numbers.ts';
import { sideIn } from '../cells/sides.ts';
import { isStandardCoupon } from '../kinds/sense.ts';
import type { Sheet } from '../sheet.ts';
import { decimalColumns, NAME_SPREADS } from '../units.ts';
import { isOwnLayout, type TradeColumns } from './columns.ts';
import { checkCoupons, couponsOf } from './coupons.ts';
import { type Deal, FORMS, levelAt, levelsIn, saysEntry } from './deals.ts';
import { askAboutOtherLevels } from './otherLevels.ts';
import { settleLevels } from './settleLevels.ts';
import { type Form, isAmount, type Level, NOISE } from './ways.ts';
import { type Entry, type Yardstick, yardsticksOn } from './yardstick.ts';

/** Unsigned amounts beside a column that says who pays them. */
function withPayments(sheet: Sheet, levels: Level[]): Level[] {
  const column = sheet.columns.find(
    (own) => !sheet.used.has(own) && sheet.holds(own, (text) => sideIn(text)?.idiom === 'pay'),
  );
  if (column === undefined || levels.some(({ value }) => value < 0) || /fixed|coupon|leg/i.test(sheet.headers[column]))
    return levels;
  sheet.use(column, 'payer of the upfront');
  return levels.map((level) => ({
    ...level,
    value: level.value * -(sideIn(sheet.text(level.row, column))?.sign ?? -1),
  }));
}

/** Beside an upfront and with no coupon, a spread is the coupon; but not if it is only the level that the upfront stands for. */
function couponFromSpread(sheet: Sheet, row: number, columns: TradeColumns, deal: Deal): number | undefined {
  const level = columns.spread === undefined ? undefined : levelAt(sheet, row, columns.spread, deal);
  const other = FORMS.slice(0, -1).flatMap((form) =>
    columns[form] === undefined ? [] : (levelAt(sheet, row, columns[form], deal) ?? []),
  );
  if (!level || other.length === 0) return undefined;
  const unit =
    level.unit ??
    sheet.options.units?.spread ??
    sheet.labelUnit(columns.spread) ??
    (level.value < 0.2 ? 'decimal' : 'bp');
  const spread = toDecimal(level.value, unit);
  const { trade, yardstick } = deal;
  if (yardstick.coupon === undefined) return spread;
  if (isWholePool(trade) && trade.name === undefined) return undefined;
  return isStandardCoupon(spread) || isOwnLayout(sheet) || other.every(({ value }) => value === 0) ? spread : undefined;
}

/** Systems fill the forms that a trade was not agreed in with zeros. */
function isFiller(sheet: Sheet, columns: TradeColumns, form: Form, level: Level, deal: Deal): boolean {
  if (level.value !== 0) return false;
  const says = (later: Form) => {
    const value = columns[later] === undefined ? 0 : (levelAt(sheet, level.row, columns[later], deal)?.value ?? 0);
    return value !== 0 && (later !== 'spread' || fromBp(value) !== level.upfrontCoupon);
  };
  return form === 'price' || form === 'spread' || FORMS.slice(FORMS.indexOf(form) + 1).some(says);
}

function checkPrices(
  sheet: Sheet,
  { upfront, price }: TradeColumns,
  deals: Deal[],
  entries: (Entry | undefined)[],
): void {
  if (upfront === undefined || price === undefined || saysEntry(sheet, upfront) !== saysEntry(sheet, price)) return;
  for (const { row, value, yardstick, upfrontCoupon: coupon } of levelsIn(sheet, price, deals)) {
    if (value === 0) continue;
    const entry = entries[row];
    const asPrice = fromPrice(value);
    const isPrice = isOwnLayout(sheet) || !yardstick.missOf({ coupon, upfront: asPrice }).isFar;
    // A price may be dirty, or rounded, in any layout but the product's.
    const slack = isOwnLayout(sheet) ? 1e-4 : NOISE + (coupon ?? 0) / 4;
    if (
      sheet.needs.length === 0 &&
      isPrice &&
      yardstick.style !== 'spread' &&
      entry?.upfront !== undefined &&
      Math.abs(entry.upfront - asPrice) > slack
    )
      sheet.refuse(row, price, 'is not 100 less the upfront beside it');
  }
}

/** An empty level asks for the mid. A spreadsheet's error is a level that was lost. */
function checkLostLevels(sheet: Sheet, columns: TradeColumns, deals: Deal[], entries: (Entry | undefined)[]): void {
  deals.forEach(({ trade }, row) => {
    const lost = FORMS.map((form) => columns[form]).find((column) => /^(#|nan$)/i.test(sheet.text(row, column)));
    if (lost !== undefined && !entries[row] && sheet.needs.length === 0)
      sheet.doubt(
        'levels',
        `${trade.id} has "${sheet.text(row, lost)}" for its level in ${sheet.rowName(row)}, so the mid would be assumed.`,
      );
  });
}

function entriesOf(sheet: Sheet, columns: TradeColumns, deals: Deal[]): (Entry | undefined)[] {
  const entries: (Entry | undefined)[] = deals.map(() => undefined);
  const isPriced = deals.map(() => false);
  // What the user has pointed at comes first, then what a header calls the trade's own.
  const rank = (form: Form) =>
    sheet.isCorrected(columns[form] ?? -1) ? 0 : form !== 'spread' && saysEntry(sheet, columns[form]) ? 1 : 2;
  for (const form of FORMS.toSorted((a, b) => rank(a) - rank(b))) {
    const column = sheet.use(columns[form], form);
    if (column === undefined) continue;
    const open = [...deals.keys()].filter((row) => !isPriced[row]);
    const written = levelsIn(sheet, column, deals, open).filter(
      (level) => !isFiller(sheet, columns, form, level, deals[level.row]),
    );
    const isCash = isAmount(form) || (form === 'upfront' && written.some(({ value }) => Math.abs(value) > 100));
    const levels = isCash ? withPayments(sheet, written) : written;
    if (
      form === 'spread' &&
      levelsIn(sheet, column, deals).some(
        ({ row, value, upfrontCoupon }) => isPriced[row] && fromBp(value) !== upfrontCoupon,
      )
    )
      sheet.remark(
        assumption('spread-and-upfront', 'Where a trade has both an upfront and a spread, the upfront counts.'),
      );
    settleLevels(sheet, { column, form, levels }).forEach((entry, i) => {
      entries[levels[i].row] = entry;
      isPriced[levels[i].row] = true;
    });
  }
  return entries;
}

function unwindsOf(
  sheet: Sheet,
  columns: TradeColumns,
  trades: Trade[],
  yardstickOf: (trade: Trade) => Yardstick,
): Trade['unwind'][] {
  const ends = sheet.use(columns.unwind_date, 'unwind_date');
  const dates = trades.map((_, row) => sheet.stated(row, ends) && sheet.date(row, ends));
  // An unwind is the opposite trade, on its own date.
  const deals = trades.map((trade, row) => {
    const opposite = { ...trade, date: dates[row] || trade.date, notional: -trade.notional };
    return { trade: opposite, yardstick: yardstickOf(opposite) };
  });
  const upfronts: (number | undefined)[] = [];
  for (const form of ['upfront', 'price'] as const) {
    const column = sheet.use(columns[`unwind_${form}`], `unwind_${form}`);
    if (column === undefined) continue;
    const levels = levelsIn(sheet, column, deals).filter(
      ({ row, value }) => upfronts[row] === undefined && (dates[row] || value !== 0),
    );
    settleLevels(sheet, { column, form, levels, isUnwind: true }).forEach(
      (entry, i) => (upfronts[levels[i].row] = entry?.upfront ?? 0),
    );
  }
  return dates.map((date, row) => {
    const upfront = upfronts[row];
    sheet.atRow(row, () => demand(!date === (upfront === undefined), 'An unwind needs both its date and its upfront.'));
    return date && upfront !== undefined ? { date, upfront } : undefined;
  });
}

/** The trades with their coupons, entries and unwinds. */
export function withLevels(sheet: Sheet, columns: TradeColumns, terms: Trade[]): Trade[] {
  const yardstickOf = yardsticksOn(sheet.options.quotes, sheet.options.indices);
  const coupons = couponsOf(sheet, columns.coupon);
  const [poolSpreads] = decimalColumns(sheet, NAME_SPREADS, [sheet.use(columns.pool_spread, 'pool_spread')], true);
  const deals = terms.map((own, row): Deal => {
    const trade = { ...own, coupon: coupons[row], poolSpread: poolSpreads[row] };
    const deal = { trade, yardstick: yardstickOf(trade) };
    return { ...deal, trade: { ...trade, coupon: trade.coupon ?? couponFromSpread(sheet, row, columns, deal) } };
  });
  // An odd coupon would put every level far from the market.
  checkCoupons(
    sheet,
    columns.coupon,
    deals.map(({ trade }, row) => ({ ...trade, upfront: sheet.text(row, columns.upfront) === '0' ? 0 : undefined })),
  );
  const entries = entriesOf(sheet, columns, deals);
  checkPrices(sheet, columns, deals, entries);
  checkLostLevels(sheet, columns, deals, entries);
  const trades = deals.map(({ trade }, row) => ({ ...trade, ...entries[row] }));
  if (
    trades.some(
      (trade, row) =>
        trade.upfront !== undefined &&
        trade.coupon !== undefined &&
        deals[row].trade.coupon === undefined &&
        !isWholePool(trade),
    )
  )
    sheet.remark(
      assumption('assumed-trade-coupon', "A tranche with no coupon takes that of its quote, or else the index's."),
    );
  const unwinds =
    (columns.unwind_date ?? columns.unwind_upfront ?? columns.unwind_price) === undefined
      ? []
      : unwindsOf(sheet, columns, trades, yardstickOf);
  askAboutOtherLevels(sheet, deals, entries);
  const unchecked = deals
    .filter(({ yardstick }, row) => entries[row] && !yardstick.quoted)
    .map(({ trade }) => trade.id);
  if (unchecked.length > 0 && !isOwnLayout(sheet))
    sheet.remark(
      assumption('levels-unchecked', `No quotes are loaded against which to check the level of ${someOf(unchecked)}.`),
    );
  return trades.map((trade, row) => ({ ...trade, unwind: unwinds[row] }));
}
