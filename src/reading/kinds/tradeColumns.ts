// The columns that only a list of trades has. In any other table these headers mean nothing, or something else.
import { wordsOf } from '../cells/headers.ts';
import type { Sheet } from '../sheet.ts';

const HEADERS = {
  id: /^((trade|deal|ticket|position) ?)?id$|^(trade|deal|ticket)( (no|number|ref|reference))?$/,
  side: /^(side|direction|buy ?sell|b s|bought sold|protection)$/,
  pool: /^pool( file)?$/,
  names: /^((number|no) (of )?)?names$/,
  pool_spread: /^pool spread$/,
  unwind_date: /^(unwind|unwound|termination|exit)( (date|on))?$/,
  unwind_upfront: /^(unwind|termination|exit) (up ?front|uf)$/,
  unwind_notional: /^(unwind|unwound|termination|terminated|exit) (notional|amount|size)\b/,
  unwind_price: /^(unwind|termination|exit) (price|px)$/,
};

export type TradeRole = keyof typeof HEADERS;
export const TRADE_ROLES = Object.keys(HEADERS) as TradeRole[];

export function tradeColumn(sheet: Sheet, role: TradeRole): number | undefined {
  const matches = sheet.columns.filter((column) => HEADERS[role].test(wordsOf(sheet.headers[column])));
  return matches.find((column) => sheet.isCorrected(column)) ?? matches.at(0);
}

/** 1 for protection bought and -1 for sold. "Long" alone is neither: desks say it of both protection and risk. */
export function signOfSide(text: string): number | undefined {
  const words = wordsOf(text);
  if (/^(b|buy|buyer|bought)( (of )?prot(ection)?)?$|^long prot(ection)?$|^(short|sell) risk$/.test(words)) return 1;
  return /^(s|sell|seller|sold)( (of )?prot(ection)?)?$|^short prot(ection)?$|^(long|buy) risk$/.test(words)
    ? -1
    : undefined;
}

/** Quotes may have a size and a pool has notionals, so it takes something that only a trade has. */
export function looksLikeTrades(sheet: Sheet): boolean {
  if (sheet.find('notional') === undefined) return false;
  if (sheet.options.kind === 'trades') return true;
  if (sheet.find('bid', 'offer') !== undefined) return false;
  const [id, side] = [tradeColumn(sheet, 'id'), tradeColumn(sheet, 'side')];
  const saysTrade = (column?: number) =>
    column !== undefined && /^(trade|deal|ticket)/.test(wordsOf(sheet.headers[column]));
  if (saysTrade(id) || sheet.holds(side, signOfSide)) return sheet.find('date', 'maturity', 'tenor') !== undefined;
  if (sheet.find('index_spread', 'index_price', 'index_upfront', 'recovery') !== undefined) return false;
  const signs = [
    id !== undefined,
    saysTrade(sheet.find('date')),
    sheet.find('attach', 'tranche') !== undefined && sheet.holdsDates(sheet.find('maturity')),
  ];
  return signs.filter(Boolean).length >= 2;
}
