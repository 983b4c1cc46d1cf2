import { normalTenor } from '../../market/tenor.ts';
import type { Unit } from '../types.ts';
import { remembered } from './remembered.ts';

/** Each role's name is its header in the product's own layouts. The first pattern that matches wins. */
const SYNONYMS = {
  ignore: /^ignore$/,
  date: /^((trade|quote|valuation|value|pricing|business|cob|obs|observation|close|mark|marking|mtm) ?)?(dates?|datum|fecha|as ?of( ?date)?)$|^(day|time|timestamp|datetime)$/,
  maturity: /^(maturity|maturities|mat|expiry|end)( ?date)?$|^falligkeit$/,
  tenor: /^(tenors?|terms?|laufzeit|horizon|years|pillar)\b/,
  index_price: /^(index|idx|ref|reference) ?(price|px)$/,
  index_upfront: /^(index|idx|ref|reference) ?(up ?front|uf|puf)$/,
  index_coupon: /^(index|idx) ?(coupon|cpn)$/,
  index_spread: /^(index|idx|ref|reference) ?(spread|sprd|level|mid|quote|ref)$|^(ref|reference)$/,
  live: /^(index )?live( index)?( (level|spread|price))?$/,
  index: /^(index|idx|family|underlying|product)( ?name)?$/,
  series: /^(index )?(series|serie|ser)( ?(name|no|number))?$/,
  version: /^(index )?(version|ver|vers)$/,
  factor: /^(index |pool )?factor$/,
  cumulative_loss: /^(cum(ulative)?|realised|realized|past|accumulated) ?loss(es)?$/,
  attach: /^(attach(ment)?|att|ap|lower|from|k1|low(er)? strike)( ?(point|pt))?$/,
  detach: /^(detach(ment)?|exhaustion|det|dp|upper|to|k2|(high|upper) strike)( ?(point|pt))?$/,
  tranche: /^(tranches?|strikes?|slice)\b/,
  base_correlation: /^(mid )?base ?corr(el(ation)?)?s?( mid)?$/,
  bid: /\b(bid|geld)\b/,
  offer: /\b(offer|ask|ofr|brief)\b/,
  upfront: /^(mid )?(up ?front|uf|puf|points up ?front)( (mid|fee|payment|premium|quote))?$/,
  coupon: /^((running|fixed) )?(coupon|cpn)$|^(running|run)( (spread|premium))?$/,
  spread: /^((par|mid|cds|tranche|fair|quoted) ?)?(spreads?|sprd|premium)( mid)?$|^cds$/,
  delta: /^(delta|leverage|hedge ratio)\b/,
  notional: /^(notional|nominal|weight|exposure|amount|size|principal)/,
  recovery: /^(assumed )?(recovery|recov|rec|rr)( ?rate)?$/,
  sector: /^(sector|industry|branche)/,
  defaults: /^((number|no|num|n) (of )?)?defaults$|^(events|default count|ausfalle)$/,
  defaulted: /^(is ?)?(defaulted|default|in default|credit event)$/,
  obligors: /^((number|no|num|n) (of )?)?(obligors|issuers|firms|companies|names)$|^(cohort size|n)$/,
  name: /^((short|long|company|entity|issuer) ?)?name$|^(ticker|symbol|company|issuer|obligor|credit|(ref(erence)? )?entity|firm|emittent)$/,
  child: /^(child|sub ?(pool|portfolio))( (cdo|name))?$|^cdo$/,
  tier: /^(tier|seniority|rank)$/,
  currency: /^(ccy|currency|curr)$/,
  clause: /^(doc ?clause|restructuring|clause)$/,
  year: /^(year|jahr|cohort|period)$/,
  group: /^(group|class)$/,
  rating: /^(credit )?(rating|grade)$/,
  default_date: /^(default(ed)? (date|on)|date of default)$/,
  discount_factor: /^(discount( ?factors?)?|df)$/,
  type: /^(instrument( type)?|(quote |rate )?type)$/,
  rate: /\b(rates?|yield|zero|ois|swaps?|zins|libor|euribor|sofr|estr)\b/,
  price: /^((last|mid|clean) )?(price|px)$/,
  quote:
    /^(quote|mid|last|level|value|px (last|mid)|market|close|up ?front (or )?(spread|running)|spread (or )?up ?front)$/,
};

/** Dates that stand beside the one that a row is of. */
export const OTHER_DATE =
  /\b(settle\w*|effective|eff|value|valuation|as ?of|cob|report|run|business|start|accrual|next|last|first|coupon|pay\w*|clear\w*|updated?|modified|amend\w*|event)\b/;

/** Patterns are slow on long text, and no header is this long. */
const LONGEST_HEADER = 200;

export type Role = keyof typeof SYNONYMS;
export const ROLES = Object.keys(SYNONYMS) as Role[];

export function unitOfLabel(text: string): Unit | undefined {
  if (/(?<![a-z])(bps?|basis points?)(?![a-z])/i.test(text)) return 'bp';
  if (/%|(?<![a-z])(pct|percent|prozent|pts)(?![a-z])/i.test(text)) return 'percent';
  return /(?<![a-z])(decimals?|fraction)(?![a-z])/i.test(text) ? 'decimal' : undefined;
}

/** A header's words, without case, accents, punctuation, units or bracketed remarks. */
export const wordsOf = remembered((header) =>
  header
    .slice(0, LONGEST_HEADER)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}|\([^)]*\)|\[[^\]]*\]/gu, '')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .replace(/\b(in )?(bps?|basis points?|pct|percent|pts|decimals?)\b|\bin *$/g, '')
    .trim(),
);

export const roleOf = remembered((header): Role | undefined => {
  const words = wordsOf(header);
  return ROLES.find((role) => SYNONYMS[role].test(words));
});

/** The tenor in a header such as "5Y", "6 Mo", "Spread5y" or "CDS 5Y (bp)". */
export function tenorOfHeader(header: string): string | undefined {
  const bare = header
    .slice(0, LONGEST_HEADER)
    .replace(/\([^)]*\)|\[[^\]]*\]|%|(?<![a-z])(par|mid|cds|spreads?|sprd|bps?|in|pct)(?![a-z])|_/gi, ' ')
    .trim();
  return /[a-z]$/i.test(bare) ? normalTenor(bare.replace(/(?<=\d)-/, '')) : undefined;
}

/** The tenor in a title or a file name. */
export const tenorWithin = (text: string): string | undefined =>
  normalTenor(/(?<![\da-z.])\d\d?[- ]?(y|yrs?|years?)(?![a-z])/i.exec(text)?.[0].replace('-', '') ?? '');

const CURRENCY_WORDS: [RegExp, string][] = [
  [/sofr|fed ?funds|(?<![a-z])dollar/i, 'USD'],
  [/€str|(?<![a-z])(estr|euro)(?![a-z])|eonia|euribor/i, 'EUR'],
  [/sonia|sterling/i, 'GBP'],
  [/(?<![a-z])(tonar?|tibor|yen)(?![a-z])/i, 'JPY'],
  [/saron/i, 'CHF'],
];

/** The currency that a header, a title or a file name gives, by its code or by its overnight rate. */
export const currencyWithin = (text: string): string | undefined =>
  /(?<![a-z])(usd|eur|gbp|jpy|chf|aud|cad|nzd|sek|nok|dkk|hkd|sgd)(?![a-z])/i.exec(text)?.[1].toUpperCase() ??
  CURRENCY_WORDS.find(([pattern]) => pattern.test(text))?.[1];
