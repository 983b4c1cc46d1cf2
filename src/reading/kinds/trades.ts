// A list of trades, one a row.
import { identify, indexLabel, type IndexName } from '../../market/indices/names.ts';
import { maturityOf, termsOf } from '../../market/indices/terms.ts';
import { checkPrice, type Strikes } from '../../market/quotes.ts';
import { assumption, doubt } from '../../market/remarks.ts';
import { normalTenor } from '../../market/tenor.ts';
import { checkTrade, isWholePool, type Trade } from '../../market/trade.ts';
import { fromPrice, tidy } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { isMissing } from '../cells/numbers.ts';
import { parseTrancheLabel } from '../cells/tranches.ts';
import type { Sheet } from '../sheet.ts';
import type { Dataset } from '../types.ts';
import { decimalColumns, type UnitRule } from '../units.ts';
import { fileNameOf, indexClue } from './context.ts';
import type { Layout } from './layout.ts';
import { STRIKES } from './quoteRows.ts';
import { looksLikeTrades, signOfSide, tradeColumn, type TradeRole } from './tradeColumns.ts';
import { tradesOfRows } from './tradeUnwinds.ts';

export const RUNNING: UnitRule = {
  quantity: 'spread',
  subject: 'Coupons and spreads',
  usual: 'bp',
  telltale: 'largest',
  believable: { decimal: [0, 0.5], percent: [0.5, 10], bp: [0.5, Infinity] },
};
export const UPFRONTS: UnitRule = {
  quantity: 'upfront',
  subject: 'Upfronts',
  usual: 'percent',
  telltale: 'largest',
  believable: { decimal: [0, 1], percent: [0, Infinity] },
};
const MULTIPLES: [RegExp, number][] = [
  [/(?<![a-z])(k|thousands?|000s)(?![a-z])/i, 1e3],
  [/(?<![a-z])(m|mm|mn|mio|mln|millions?)(?![a-z])/i, 1e6],
  [/(?<![a-z])(bn|billions?)(?![a-z])/i, 1e9],
];

const takeOwn = (sheet: Sheet, role: TradeRole) => sheet.use(tradeColumn(sheet, role), role);

function stated(sheet: Sheet, row: number, column: number | undefined): string | undefined {
  const text = sheet.text(row, column);
  return isMissing(text) ? undefined : text;
}

function idsByRow(sheet: Sheet): (row: number) => string {
  const column = takeOwn(sheet, 'id');
  const stem = fileNameOf(sheet).replace(/\.\w+$/, '');
  if (column === undefined)
    sheet.remark(
      assumption('assumed-trade-ids', `There is no id column, so the trades are called ${stem} 1 and so on.`),
    );
  return (row) => {
    const id = column === undefined ? `${stem} ${row + 1}` : sheet.text(row, column);
    if (!id) sheet.refuse(row, column, 'is not an id');
    return id;
  };
}

export function indicesByRow(sheet: Sheet, rows: 'trades' | 'defaults' = 'trades'): (row: number) => IndexName {
  const { indices, quoted } = sheet.options;
  const [column, serieses] = [sheet.take('index'), sheet.take('series')];
  const quotedKeys = new Set(quoted?.map((index) => identify({ index }, indices).key));
  const supplied = sheet.options.index === undefined ? undefined : { index: sheet.options.index };
  const clue = column === undefined && !supplied ? indexClue(sheet) : undefined;
  if (clue)
    sheet.remark(
      assumption('inferred-index', `The index, ${indexLabel(clue.value)}, is taken from the ${clue.where}.`),
    );
  const whole: IndexName | undefined = supplied ?? clue?.value;
  demand(
    column !== undefined || whole,
    `${sheet.source}: the ${rows} need an index column, to say which index they are of.`,
  );

  return (row) => {
    const index = sheet.text(row, column) || (whole?.index ?? sheet.refuse(row, column, 'is not an index'));
    const { family, key, series: named } = identify({ index }, indices);
    if (!family && !quotedKeys.has(key)) {
      if (quoted)
        sheet.refuse(row, column, 'is not a known index, one of your own, or one with quotes. Load its quotes first');
      sheet.remark(
        doubt('unknown-index', `${index} is not a known index, so only quotes of that name go with its ${rows}.`, {
          index,
        }),
      );
    }
    const text = stated(sheet, row, serieses);
    const series =
      text &&
      (Number(/^(?:s|series)? ?(\d{1,3})(?:[.,]0+)?$/i.exec(text)?.[1]) ||
        sheet.refuse(row, serieses, 'is not a series'));
    if (series && series !== (named ?? series)) sheet.refuse(row, serieses, `is not the series of ${index}`);
    return { index, series: series || whole?.series };
  };
}

function strikesByRow(sheet: Sheet): (row: number) => Strikes {
  const columns = [sheet.take('attach'), sheet.take('detach')];
  const [attaches, detaches] = decimalColumns(sheet, STRIKES, columns, true);
  const labels = sheet.take('tranche');
  if ([...columns, labels].every((column) => column === undefined))
    sheet.remark(
      assumption('no-strikes', 'There are no strikes, so each trade is on the whole index, or on its name.'),
    );
  return (row) => {
    const [attach, detach, label] = [attaches[row], detaches[row], stated(sheet, row, labels)];
    if (attach !== undefined && detach !== undefined) return { attach, detach };
    if ((attach ?? detach) !== undefined)
      sheet.refuse(row, columns[attach === undefined ? 0 : 1], 'leaves the tranche with only one strike');
    if (label === undefined || /^(index|cds)$/i.test(label)) return { attach: 0, detach: 1 };
    return parseTrancheLabel(label)?.strikes ?? sheet.refuse(row, labels, 'is not a tranche such as 3-6%');
  };
}

function amountsByRow(sheet: Sheet, column: number | undefined): (row: number) => number {
  const multipleIn = (text: string) => MULTIPLES.find(([pattern]) => pattern.test(text));
  const ofHeader = column === undefined ? undefined : multipleIn(sheet.label(column));
  return (row) => {
    const text = sheet.text(row, column);
    const own = multipleIn(text);
    const figure = sheet.figure(row, column, own ? text.replace(own[0], '').trim() : text);
    if (!figure || figure.unit) return sheet.refuse(row, column, 'is not a notional');
    const multiple = (own ?? ofHeader)?.[1];
    return multiple ? tidy(figure.value * multiple) : figure.value;
  };
}

function notionalsByRow(sheet: Sheet): (row: number) => number {
  const [column, sides] = [sheet.take('notional'), takeOwn(sheet, 'side')];
  const amountOf = amountsByRow(sheet, column);
  return (row) => {
    const notional = amountOf(row);
    if (sides === undefined) return notional;
    const side = sheet.text(row, sides);
    const sign =
      signOfSide(side) ??
      sheet.refuse(row, sides, 'does not say whether protection is bought or sold. Write buy or sell');
    if (sign > 0 && notional < 0) sheet.refuse(row, column, `is protection sold, but the side is "${side}"`);
    if (!/prot|risk/i.test(`${side} ${sheet.label(sides)}`))
      sheet.remark(assumption('sides-of-protection', 'Buy and sell are read as of protection, not of risk.'));
    return sign * Math.abs(notional);
  };
}

type Level = Pick<Trade, 'coupon' | 'upfront' | 'spread' | 'poolSpread' | 'unwind'>;

function levelsByRow(sheet: Sheet, ends: number | undefined): (row: number, trade: Trade) => Level {
  const paid = [sheet.take('upfront'), takeOwn(sheet, 'unwind_upfront')];
  const priced = [sheet.take('price'), takeOwn(sheet, 'unwind_price')];
  const running = [sheet.take('coupon'), sheet.take('spread'), takeOwn(sheet, 'pool_spread')];
  const isOwn = (columns: (number | undefined)[]) =>
    columns.every((column) => column === undefined || sheet.headers[column].toLowerCase() === sheet.used.get(column));
  const upfronts = decimalColumns(sheet, UPFRONTS, paid, isOwn(paid));
  const [coupons, spreads, poolSpreads] = decimalColumns(sheet, RUNNING, running, isOwn(running));
  const isByLayout = sheet.units.some(({ quantity, basis }) => quantity === 'upfront' && basis === 'layout');
  if (isByLayout && upfronts.flat().every((upfront = 0) => Math.abs(upfront) < 0.01))
    sheet.remark(
      doubt(
        'suspect-upfront-unit',
        'Upfronts are read in percent, though all are below 1. If they are decimals, choose that unit.',
      ),
    );

  const upfrontOf = (row: number, leg: 0 | 1) => {
    const [upfront, price] = [upfronts[leg][row], sheet.figure(row, priced[leg])?.value];
    if (price === undefined) return upfront;
    sheet.atRow(row, () => checkPrice(price));
    if (upfront !== undefined && Math.abs(upfront - fromPrice(price)) > 1e-4)
      sheet.refuse(row, priced[leg], 'is not 100 less the upfront beside it');
    return upfront ?? fromPrice(price);
  };

  return (row, trade) => {
    const [upfront, received] = [upfrontOf(row, 0), upfrontOf(row, 1)];
    const end = stated(sheet, row, ends) && sheet.date(row, ends);
    if (!end !== (received === undefined))
      sheet.atRow(row, () => demand(false, 'An unwind needs both its date and its upfront.'));
    const rest = {
      poolSpread: poolSpreads[row],
      unwind: end && received !== undefined ? { date: end, upfront: received } : undefined,
    };
    const [coupon, spread] = [coupons[row], spreads[row]];
    if (upfront === undefined) return { ...rest, coupon, spread };

    const isOverIndexCoupon = isWholePool(trade) || upfronts[0][row] === undefined;
    const standard = isOverIndexCoupon
      ? termsOf({ ...trade, tenor: trade.tenor ?? '5Y' }, { indices: sheet.options.indices }).coupon
      : undefined;
    if (spread !== undefined && spread !== (coupon ?? standard ?? spread))
      sheet.remark(
        assumption('spread-and-upfront', 'Where a trade has both an upfront and a spread, the upfront counts.'),
      );
    return { ...rest, upfront, coupon: coupon ?? standard ?? spread ?? sheet.options.coupon };
  };
}

function read(sheet: Sheet): Dataset {
  const [dates, maturities, tenors, names] = (['date', 'maturity', 'tenor', 'name'] as const).map((role) =>
    sheet.take(role),
  );
  const [pools, counts, ends] = (['pool', 'names', 'unwind_date'] as const).map((role) => takeOwn(sheet, role));
  demand(dates !== undefined, `${sheet.source}: the trades need a trade_date column.`);
  sheet.settleDates(dates, maturities, ends);
  const [idOf, indexOf, strikesOf] = [idsByRow(sheet), indicesByRow(sheet), strikesByRow(sheet)] as const;
  const [notionalOf, levelOf] = [notionalsByRow(sheet), levelsByRow(sheet, ends)] as const;

  const list = [...sheet.frame.rows.keys()].map((row): Trade => {
    const [end, term] = [stated(sheet, row, maturities), stated(sheet, row, tenors)];
    const endAsTenor = end && /\p{L}$/u.test(end) ? normalTenor(end) : undefined;
    const count = sheet.figure(row, counts)?.value;
    if (count !== undefined && !(Number.isInteger(count) && count > 0))
      sheet.refuse(row, counts, 'is not a number of names');
    const terms: Trade = {
      id: idOf(row),
      date: sheet.date(row, dates),
      ...indexOf(row),
      tenor: term ? (normalTenor(term) ?? sheet.refuse(row, tenors, 'is not a tenor such as 5Y')) : endAsTenor,
      maturity: end && !endAsTenor ? sheet.date(row, maturities) : undefined,
      ...strikesOf(row),
      pool: stated(sheet, row, pools),
      names: count,
      name: stated(sheet, row, names),
      notional: notionalOf(row),
    };
    const trade = { ...terms, ...levelOf(row, terms) };
    // While a unit or the order of dates is open, a fault may be only that of the guess.
    if (sheet.needs.length === 0)
      sheet.atRow(row, () => {
        checkTrade(trade);
        const { tenor = '5Y', date, name } = trade;
        if (name === undefined)
          checkTrade({ ...trade, maturity: maturityOf({ ...trade, tenor, date }, sheet.options.indices) });
      });
    return Object.fromEntries(Object.entries(trade).filter(([, value]) => value !== undefined)) as unknown as Trade;
  });
  const sizes = takeOwn(sheet, 'unwind_notional');
  const sizeOf = amountsByRow(sheet, sizes);
  const rows = list.map((trade, row) => ({
    row,
    trade,
    size: stated(sheet, row, sizes) === undefined ? undefined : Math.abs(sizeOf(row)),
  }));
  return { kind: 'trades', trades: tradesOfRows(sheet, rows, tradeColumn(sheet, 'id')) };
}

export const trades: Layout = { kind: 'trades', fits: looksLikeTrades, read };
