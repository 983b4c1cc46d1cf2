// What a blotter's columns can hold, and how each is known: by which headers, and by which values.
import { normalTenor } from '../../market/tenor.ts';
import { multipleIn, splitAmount } from '../cells/amounts.ts';
import { dateReadings, isCouponDate, looksLikeDate } from '../cells/dates.ts';
import { wordsOf } from '../cells/headers.ts';
import { maturityOfMonth } from '../cells/instruments.ts';
import { looksNumeric, roughValue } from '../cells/numbers.ts';
import { sideIn } from '../cells/sides.ts';
import { holdsCoupons } from '../kinds/sense.ts';
import type { Sheet } from '../sheet.ts';

type Test = (sheet: Sheet, column: number) => boolean;

export interface Description {
  /** Best first. */
  headers: RegExp[];
  /** What its cells must be, under one of those headers. */
  holds?: Test;
  /** What tells it under a header that is not known. */
  shows?: Test;
}

const orEmpty =
  (test: (text: string) => unknown): Test =>
  (sheet, column) =>
    sheet.sample(column).length === 0 || sheet.holds(column, test);
const isOf =
  (...natures: string[]): Test =>
  (sheet, column) =>
    natures.includes(sheet.natureOf(column));

const figures = orEmpty((text) => looksNumeric(splitAmount(text.split(/(?<=[\d%] ?)\+ ?(?=\d)/)[0].trim()).digits));
const dates = orEmpty(looksLikeDate);
export const couponDates: Test = (sheet, column) =>
  sheet.sample(column).length > 0 &&
  sheet
    .sample(column)
    .every((text) => Object.values(dateReadings(text) ?? {}).some(isCouponDate) || maturityOfMonth(text));
export const roundAmounts: Test = (sheet, column) =>
  sheet.holds(column, (text) => {
    const { digits, multiple } = splitAmount(text);
    const size = Math.abs(roughValue(digits)) * (multiple ?? multipleIn(sheet.label(column)) ?? 1);
    return size >= 5e5 && size % 2.5e5 === 0;
  });
const sides: Test = (sheet, column) => sheet.holds(column, sideIn);

/** Figures that a blotter shows beside a trade's terms: today's marks, risk, and the index's own level. */
export const NOT_A_TERM =
  /\b(current|curr|today|latest|last|mark|marked|mtm|npv|pv|market|mkt|indicative|theo|mv|valuation|eod|close|closing|prev|previous|prior|model|mid|bid|ask|offer|cover|pn?l|p l|profit|gain|delta|gamma|theta|(cs|dv|pv|ir|rpv) ?01|duration|jtd|risk|accrued|accrual|commission|brokerage|margin|recovery|correlation|corr|factor|version|fx|ref|reference|days|count|notation|multiplier|frequency|leg 2)\b/;

const TRADED = String.raw`(trade|traded|deal|dealt|entry|exec|executed|execution|fill|done|original|orig|initial|open|opening|inception|cost|avg|average)`;
const EXIT = '(unwind|unwound|termination|term|exit|close ?out|closing|closed|close)';
const UPFRONT = '(up ?front|uf|puf|points|points up ?front)';
const pattern = (source: string) => new RegExp(source);

/** In the order in which they claim their columns. Each name is a header of the product's own layout. */
export const DESCRIPTIONS = {
  id: {
    headers: [
      /^((trade|deal|ticket|position) ?)?id$|^(trade|deal|ticket|tkt)( (no|nr|num|number|ref|reference))?$/,
      /^(our|internal|transaction|txn|order|contract|dissemination|trade|deal) (id|identifier|ref|reference|no|number)\b|^(uti|usi)$/,
      /^(ref|reference)( (no|number|id))?$/,
    ],
    holds: (sheet, column) =>
      !isOf('side', 'index', 'date')(sheet, column) &&
      !(/^ref(erence)?$/.test(wordsOf(sheet.headers[column])) && sheet.holdsNumbers(column)),
  },
  pool: { headers: [/^pool( file)?$/] },
  names: { headers: [/^((number|no) (of )?)?names$/] },
  pool_spread: { headers: [/^pool spread$/] },
  maturity: {
    headers: [
      /^(maturity|mat|mty|matures)( ?(date|dt))?$|^scheduled term|^falligkeit$|^echeance$/,
      /^(expiry|expiration|end)( ?(date|dt))?$/,
    ],
  },
  unwind_date: { headers: [pattern(`^${EXIT}( (date|dt|on))?$`)], holds: dates },
  unwind_notional: { headers: [/^(unwind|unwound|termination|terminated|exit) (notional|amount|size)\b/] },
  unwind_upfront: { headers: [pattern(`^(unwind|termination|exit|close ?out) (${UPFRONT}|fee|cash)`)] },
  unwind_price: { headers: [/^(unwind|termination|exit|close ?out) (price|px|level)$/] },
  date: {
    headers: [
      pattern(
        `^(${TRADED}|trd|transact(ion)?|txn) ?(date|dt|day|on|time|timestamp|date time)\\b|^(traded|executed|td|handelstag|abschlusstag)$`,
      ),
      /^(dates?|datum|fecha|data|day|date ?time|timestamp|time)$/,
    ],
    holds: (sheet, column) => sheet.headers[column] === 'trade_date' || sheet.holdsDates(column),
  },
  tenor: {
    headers: [/^(tenors?|terms?|laufzeit|years)\b/],
    holds: orEmpty(normalTenor),
    shows: (sheet, column) => sheet.holds(column, (text) => /y/i.test(text) && normalTenor(text)),
  },
  series: {
    headers: [/^(index )?(series|serie|ser)( ?(name|no|number))?$/],
    holds: (sheet, column) => !isOf('index')(sheet, column),
  },
  attach: {
    headers: [
      /\b(attach(ment)?|att|atch|subordination)\b|^(ap|lower|low|from|k1|lo)( (strike|bound|point|pt))?$|^(tranche|strike) (low|lower|from|start)$/,
    ],
    holds: figures,
  },
  detach: {
    headers: [
      /\b(detach(ment)?|det|dtch|exhaust(ion)?)\b|^(dp|upper|high|to|k2|hi)( (strike|bound|point|pt))?$|^(tranche|strike) (high|upper|to|end)$/,
    ],
    holds: figures,
  },
  width: { headers: [/^(tranche )?(width|thickness)$/], holds: figures },
  tranche: {
    headers: [/^(tranches?|strikes?|slice)( (name|label|range))?$|^(att|attach\w*) (det|detach\w*)$/],
    holds: (sheet, column) => !isOf('index', 'flag')(sheet, column),
    shows: isOf('tranche'),
  },
  buyer: { headers: [/^(protection )?buyer( (name|party|of protection))?$|^fixed rate payer$/], holds: isOf('words') },
  seller: {
    headers: [/^(protection )?seller( (name|party|of protection))?$|^floating rate payer$/],
    holds: isOf('words'),
  },
  bought: {
    headers: [/^((notional|protection|prot) )?(bought|buy|buys)( (notional|protection|prot|amount|qty))*$/],
    holds: figures,
  },
  sold: {
    headers: [/^((notional|protection|prot) )?(sold|sell|sells)( (notional|protection|prot|amount|qty))*$/],
    holds: figures,
  },
  side: {
    headers: [
      /^(our )?(side|direction|dir|buy ?sell|b s|bs|bought sold|long short|l s|way|sens|protection)( (of )?(protection|prot|risk|ind|indicator|flag|code))?$/,
      /^(is )?(protection )?(buyer|seller|buy|sell|bought|sold)( (protection|flag))?$/,
    ],
    holds: (sheet, column) =>
      sides(sheet, column) || !(roundAmounts(sheet, column) || isOf('quoteSide', 'index')(sheet, column)),
    shows: isOf('side'),
  },
  coupon: {
    headers: [
      /\b(coupon|cpn|kupon)\b(?! (date|freq|amount|payment))|^fixed( rate| spread| leg rate)?\b/,
      /^(running|run)( (spread|premium|rate))?$|^(contract|contractual|standard|strike) (spread|rate)$/,
      // Bloomberg's name for it, which others use for the level.
      /^deal spread$/,
    ],
    holds: (sheet, column) =>
      wordsOf(sheet.headers[column]) === 'deal spread' ? holdsCoupons(sheet, column) : figures(sheet, column),
  },
  settlement_amount: {
    headers: [
      /^(net|total|settle(ment)?|cash settle(ment)?|dirty) (amount|amt|cash|money|consideration|proceeds|up ?front)\b|^(cash settlement|net|consideration|proceeds)$/,
    ],
    holds: figures,
  },
  upfront_amount: {
    headers: [
      /\b(up ?front|uf) (amount|amt|cash|usd|eur|paid|received)\b|\b(cash|clean) (up ?front|amount)\b|^(initial|other|additional) payment( amount)?$/,
      /^(fee|premium|cash|payment)( (amount|amt|paid|usd|eur))?$/,
    ],
    holds: (sheet, column) =>
      figures(sheet, column) &&
      !(
        wordsOf(sheet.headers[column]) === 'premium' && !sheet.holds(column, (text) => Math.abs(roughValue(text)) > 1e4)
      ),
  },
  upfront: { headers: [pattern(`^${TRADED} ${UPFRONT}`), /\b(up ?front|uf|puf)\b|^points$/], holds: figures },
  price: {
    headers: [pattern(`^${TRADED} (price|px)\\b`), /^(clean )?(price|px|preis|kurs|prix)( clean)?$/],
    holds: figures,
  },
  spread: {
    headers: [
      pattern(`^${TRADED} (spread|sprd|spd)\\b`),
      /^((par|quoted|cds|tranche|conventional) )?(spreads?|sprd|spd|premium)( leg 1)?$/,
    ],
    holds: figures,
  },
  quote: { headers: [pattern(`^${TRADED}( (level|lvl|quote|at|rate))?$`), /^(level|lvl|quote)$/], holds: figures },
  notional: {
    headers: [
      pattern(`^${TRADED} (notional|ntl|nominal|face|size|amount|quantity|qty)`),
      /^(tranche|filled|allocated|alloc|last|cum) (notional|ntl|nominal|size|amount|quantity|qty)\b|^filled$/,
      /^(notional|ntl|notl|nominal|nominale|nennwert)\b/,
      /\b(notional|ntl|nominal)\b|^((order )?(size|quantity|qty)|face|par amount)\b/,
      /^(amount|amt|volume|position|exposure|betrag|montant|principal)\b/,
    ],
    // A tranche's size may also be its width.
    holds: (sheet, column) =>
      sheet.headers[column] === 'notional' ||
      (/^tranche.size/i.test(sheet.headers[column]) ? roundAmounts : figures)(sheet, column),
    shows: roundAmounts,
  },
  index: {
    headers: [
      /^(index|idx|family)( ?(name|family))?$/,
      /^(underlying|underlier|instrument|product|security|contract|reference index)( (name|description))?$/,
    ],
    holds: (sheet, column) => !isOf('number', 'flag', 'tranche')(sheet, column),
    shows: isOf('index'),
  },
  name: {
    headers: [
      /^((short|long|company|entity|issuer) ?)?name$|^(ticker|issuer|obligor|credit|ref(erence)? entity( name)?|single name)$/,
    ],
  },
  currency: {
    headers: [/^((notional|trade) )?(ccy|currency|curr|crncy)\b/],
    holds: orEmpty((text) => /^[a-z]{3}$/i.test(text)),
    shows: isOf('currency'),
  },
} satisfies Record<string, Description>;

export type TradeRole = keyof typeof DESCRIPTIONS;
export const TRADE_ROLES = Object.keys(DESCRIPTIONS) as TradeRole[];

export const FIGURE_ROLES: TradeRole[] = [
  'settlement_amount',
  'upfront_amount',
  'upfront',
  'price',
  'spread',
  'quote',
  'notional',
  'coupon',
];
