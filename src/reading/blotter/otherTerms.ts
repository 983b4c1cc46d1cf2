// A column that is about to be left out, and that would change a trade's size or its contract, is a question.
import { dayOf } from '../../market/dates.ts';
import { isWholePool, type Trade } from '../../market/trade.ts';
import { splitAmount } from '../cells/amounts.ts';
import { dateReadings } from '../cells/dates.ts';
import { wordsOf } from '../cells/headers.ts';
import { roughValue } from '../cells/numbers.ts';
import type { Sheet } from '../sheet.ts';
import { isOwnLayout, type TradeColumns } from './columns.ts';
import { NOT_A_TERM, roundAmounts } from './roles.ts';

/** Amounts that rightly stand beside the notional that was traded. */
const OTHER_SIZE =
  /\b(outstanding|remaining|leaves|open|net|order|block|portfolio|pool|limit|collateral|independent|im|equiv\w*|base|usd|eur|gbp|jpy|total|id|no|number|account)\b/;
const HEDGE = /\b(hedge|delta|exchange)\b.*\b(notional|ntl|size|amount|amt|qty)\b/;
const MULTIPLIER = /^((contract|notional) )?multiplier$|^(contract|lot) size$/;
const SHARE = /^(alloc(ation)?|split|participation|(our|fund) share|share)$/;
/** A standard contract is effective by the day after its trade, and a late booking within weeks. */
const LATEST_START_DAYS = 31;

/** What a cell says of its trade that the book would miss, in a sentence: "... is ...". */
function missedTerm(sheet: Sheet, column: number, row: number, { date }: Trade): string | undefined {
  const words = wordsOf(sheet.headers[column]);
  const text = sheet.text(row, column);
  const value = roughValue(splitAmount(text).digits);
  if (HEDGE.test(words) && value && roundAmounts(sheet, column))
    return 'a hedge in the index, which is booked only from a row of its own';
  if (MULTIPLIER.test(words) && value > 1) return 'a multiple of the size, which is read as it stands';
  if (SHARE.test(words) && value < 100 && value !== 1) return 'a share of the size, which is read as it stands';
  if (/^(fixed|digital|locked) recovery/.test(words) && value >= 0)
    return 'a fixed recovery, which the book does not have';
  if (!/^(effective|eff|start|forward start)( (date|dt))?$/.test(words)) return undefined;
  const starts = Object.values(dateReadings(text, sheet.table.epoch) ?? {}).filter((start) => start !== undefined);
  const isForward = starts.length > 0 && starts.every((start) => dayOf(start) - dayOf(date) > LATEST_START_DAYS);
  return isForward ? 'a forward start, and the trade would run from its trade date' : undefined;
}

function askAboutSizes(sheet: Sheet, notional: number, unread: number[]): void {
  const rivals = unread.filter((column) => {
    const words = wordsOf(sheet.headers[column]);
    const differs = sheet.frame.rows.some(
      (row) => row[column] && row[column].replace('-', '') !== row[notional]?.replace('-', ''),
    );
    return (
      differs && !NOT_A_TERM.test(words) && !OTHER_SIZE.test(words) && !HEDGE.test(words) && roundAmounts(sheet, column)
    );
  });
  if (rivals.length > 0 && !sheet.isCorrected(notional) && !/^(orig|trade)/i.test(sheet.headers[notional]))
    sheet.askWhich(
      `"${sheet.keys[notional]}" and "${sheet.keys[rivals[0]]}" both look like notionals, and differ. Which was traded?`,
      'notional',
      [notional, ...rivals],
    );
}

/** An empty tranche means the index, or under a merged cell the tranche above. A level would tell, and a hedge goes the other way. */
function askAboutBlankTranches(sheet: Sheet, { tranche }: TradeColumns, trades: Trade[]): void {
  const row = trades.findIndex((trade, at) => {
    const above = trades[at - 1];
    const isBare = isWholePool(trade) && !trade.name && (trade.upfront ?? trade.spread) === undefined;
    const isLikeAbove =
      at > 0 && !isWholePool(above) && above.index === trade.index && above.notional * trade.notional > 0;
    return tranche !== undefined && sheet.text(at, tranche) === '' && isBare && isLikeAbove;
  });
  if (row >= 0)
    sheet.doubt(
      'rest',
      `${trades[row].id} in ${sheet.rowName(row)} has no tranche, and is read as the index. If it is on the tranche above, write that in its row.`,
    );
}

export function askAboutOtherTerms(sheet: Sheet, columns: TradeColumns, trades: Trade[]): void {
  if (sheet.needs.length > 0) return;
  const unread = sheet.columns.filter((column) => !sheet.used.has(column));
  if (columns.notional !== undefined) askAboutSizes(sheet, columns.notional, unread);
  if (!isOwnLayout(sheet)) askAboutBlankTranches(sheet, columns, trades);
  for (const column of unread) {
    const terms = trades.map((trade, row) => missedTerm(sheet, column, row, trade));
    const row = terms.findIndex(Boolean);
    if (row >= 0)
      sheet.askWhat(
        column,
        `In ${sheet.spot(row, column)}, "${sheet.text(row, column)}" looks like ${terms[row]}.`,
        [],
      );
  }
}
