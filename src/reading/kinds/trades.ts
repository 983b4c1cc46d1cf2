// A list of trades, one a row. The folder `blotter` reads each of their terms.
import { identify } from '../../market/indices/names.ts';
import { maturityOf } from '../../market/indices/terms.ts';
import { trancheLabel } from '../../market/quotes.ts';
import { assumption } from '../../market/remarks.ts';
import { checkTrade, isOnIndexPool, type Trade } from '../../market/trade.ts';
import { demand } from '../../math/errors.ts';
import { isOwnLayout, looksLikeTrades, type TradeColumns, tradeColumnsOf } from '../blotter/columns.ts';
import { contractsOf } from '../blotter/contracts.ts';
import { withLevels } from '../blotter/levels.ts';
import { askAboutOtherTerms } from '../blotter/otherTerms.ts';
import { bySection, setAsideTotals, setAsideVoid } from '../blotter/rows.ts';
import { signedNotionals } from '../blotter/sides.ts';
import { amountsIn, writtenNotionals } from '../blotter/sizes.ts';
import { tradesOfRows } from '../blotter/unwinds.ts';
import { dateWithin, looksLikeDate } from '../cells/dates.ts';
import { currencyWithin } from '../cells/headers.ts';
import { readByValues } from '../rolesByValues.ts';
import type { Sheet } from '../sheet.ts';
import type { Dataset } from '../types.ts';
import { UNIT_NAMES } from '../units.ts';
import type { Layout } from './layout.ts';

function idsOf(sheet: Sheet, column: number | undefined): string[] {
  const stem = sheet.source.replace(/^.*[\\/]/, '').replace(/\.\w+(?=$|,)| at [A-Z]+\d+$/g, '');
  if (sheet.use(column, 'id') === undefined)
    sheet.remark(
      assumption('assumed-trade-ids', `There is no id column, so the trades are called ${stem} 1 and so on.`),
    );
  return sheet.frame.rows.map((_, row) =>
    column === undefined ? `${stem} ${row + 1}` : sheet.text(row, column) || sheet.refuse(row, column, 'is not an id'),
  );
}

/** Undefined while the user has yet to say which column holds them. A report's own date is no trade's. */
function datesOf(sheet: Sheet, { date, maturity, unwind_date: ends }: TradeColumns): string[] | undefined {
  sheet.settleDates(sheet.use(date, 'date'), maturity, ends);
  if (date !== undefined) return sheet.frame.rows.map((_, row) => sheet.date(row, date));
  const headed = bySection(sheet, (text) =>
    looksLikeDate(text) || /trade date|trades (of|for|on|done)|daily blotter/i.test(text)
      ? dateWithin(text)
      : undefined,
  );
  if (headed.every((own) => own !== undefined)) {
    sheet.remark(assumption('inferred-date', 'There is no trade date column, so each trade has the date above it.'));
    return headed;
  }
  const others = sheet.columns.filter(
    (column) => ![maturity, ends].includes(column) && sheet.natureOf(column) === 'date',
  );
  demand(others.length > 0, `${sheet.source}: the trades need a trade_date column.`);
  sheet.askWhich('No column is headed as the trade date. Which is it?', 'date', others);
  return undefined;
}

/** The book values a trade in its index's currency. */
function checkCurrencies(sheet: Sheet, { currency, notional }: TradeColumns, trades: Trade[]): void {
  const { indices, quotes } = sheet.options;
  sheet.use(currency, 'currency');
  trades.forEach((trade, row) => {
    const stated = currencyWithin(
      `${sheet.text(row, currency)} ${sheet.text(row, notional)} ${sheet.headers[notional ?? -1] ?? ''}`,
    );
    const { key, family } = identify(trade, indices);
    if (!stated || stated === (family?.currency ?? stated) || !isOnIndexPool(trade)) return;
    if (quotes?.some((set) => set.currency === stated && identify(set, indices).key === key)) return;
    sheet.doubt(
      'currencies',
      `${trade.id} is in ${stated}, and will be valued in ${family?.currency}, the currency of ${key}.`,
    );
  });
}

const THINNEST = 0.005;

/** Decimals under a header that says percent give tranches a hundred times too thin. */
function checkWidths(sheet: Sheet, trades: Trade[]): void {
  const thin = trades.find(({ attach, detach }) => detach - attach < THINNEST);
  if (
    !thin ||
    isOwnLayout(sheet) ||
    sheet.options.units?.strike ||
    trades.some(({ detach }) => detach > 0.01 && detach < 1)
  )
    return;
  sheet.need({
    option: 'units',
    quantity: 'strike',
    message: `${thin.id} is on ${trancheLabel(thin)}, which is oddly thin. The strikes are more likely decimals.`,
    answers: (['decimal', 'percent'] as const).map((strike) => ({
      label: `In ${UNIT_NAMES[strike]}`,
      options: { units: { strike } },
    })),
  });
}

function checked(sheet: Sheet, trade: Trade, row: number): Trade {
  // While a unit or the order of dates is open, a fault may be only that of the guess.
  if (sheet.needs.length === 0)
    sheet.atRow(row, () => {
      checkTrade(trade);
      const { tenor = '5Y', date, name } = trade;
      if (name === undefined)
        checkTrade({ ...trade, maturity: maturityOf({ ...trade, tenor, date }, sheet.options.indices) });
    });
  return Object.fromEntries(Object.entries(trade).filter(([, value]) => value !== undefined)) as unknown as Trade;
}

function read(sheet: Sheet): Dataset {
  setAsideTotals(sheet, tradeColumnsOf(sheet).columns);
  const { columns, rivals, byValues } = tradeColumnsOf(sheet);
  for (const role of byValues) sheet.remark(readByValues(sheet.keys[columns[role] ?? 0], role));
  setAsideVoid(sheet, columns);
  if (sheet.rowCount === 0) return { kind: 'trades', trades: [] };
  for (const role of ['notional', 'coupon', 'upfront', 'price', 'spread'] as const)
    if (columns[role] !== undefined) sheet.askAmong(role, [columns[role], ...(rivals[role] ?? [])]);
  const ids = idsOf(sheet, columns.id);
  const dates = datesOf(sheet, columns);
  if (!dates) return { kind: 'trades', trades: [] };
  const notionals = signedNotionals(sheet, columns, writtenNotionals(sheet, columns));
  const terms = contractsOf(sheet, columns).map((contract, row) =>
    checked(sheet, { id: ids[row], date: dates[row], ...contract, notional: notionals[row] }, row),
  );
  checkCurrencies(sheet, columns, terms);
  checkWidths(sheet, terms);
  const ended = sheet.use(columns.unwind_notional, 'unwind_notional');
  // A level is judged by its trade's date, side and size, so those are settled first.
  const trades = sheet.needs.length > 0 ? terms : withLevels(sheet, columns, terms);
  askAboutOtherTerms(sheet, columns, trades);
  const sizes = ended === undefined ? [] : amountsIn(sheet, ended);
  const rows = trades.map((trade, row) => ({
    row,
    trade: checked(sheet, trade, row),
    size: Math.abs(sizes[row] ?? 0) || undefined,
  }));
  // Rows that differ only in an unwind look like plain repeats until their levels are read.
  return { kind: 'trades', trades: sheet.needs.length > 0 ? trades : tradesOfRows(sheet, rows, columns.id) };
}

export const trades: Layout = { kind: 'trades', fits: looksLikeTrades, read };
