// The words for the two sides of a trade.
import { wordsOf } from './headers.ts';

export interface SideWord {
  /** 1 for buying, being long or paying. */
  sign: 1 | -1;
  /** Desks say long and short of both protection and risk, and pay and receive of both the coupon and a fee. */
  idiom: 'buy' | 'long' | 'pay';
  /** What is bought, where the cell says. */
  of?: 'protection' | 'risk';
}

const IDIOMS: [SideWord['idiom'], RegExp, RegExp][] = [
  [
    'buy',
    /^(b|by|bp|buys?|buyer|buying|bought|bot|bght|purchased?|kauf|kaufen|achat|acheteur|compra|acquisto|koop|sicherungsnehmer)$/,
    /^(s|sl|sp|sells?|seller|selling|sold|sld|sale|written|write|verkauf|verkaufen|vente|vendeur|venta|vendita|verkoop|sicherungsgeber|sell short)$/,
  ],
  ['long', /^(l|long|lng)$/, /^(short|sht|shrt)$/],
  ['pay', /^(p|pays?|paid|payer)$/, /^(r|rec|rcv|recv|receives?|received|receiver)$/],
];
const PROTECTION = /\b(prot|protn|protection|cds|fixed|fix|premium|coupon)\b/;
const RISK = /\b(risk|credit)\b/;
const FILLERS =
  /\b(prot|protn|protection|cds|fixed|fix|premium|coupon|rate|risk|credit|of|we|to (open|close|cover)|trades|positions?)\b/g;

/** As a description gives it: "Sell protection CDX.NA.IG.43 3-7%". */
export const SIDE_IN_TEXT =
  /\b((buy|bought|sell|sold|long|short) (protection|prot|risk)|protection (bought|sold))\b|^(buy|bought|bot|sell|sold|sld)\b/i;

/** What a text says is bought, if it names only one of the two. */
export function objectOf(text: string): SideWord['of'] {
  const words = text.toLowerCase().replace(/[^a-z]+/g, ' ');
  if (/\bcredit prot/.test(words)) return 'protection';
  return PROTECTION.test(words) === RISK.test(words) ? undefined : RISK.test(words) ? 'risk' : 'protection';
}

export function sideIn(text: string): SideWord | undefined {
  if (text.length > 60) return undefined;
  // In "Sell (long risk)" the bracket only explains the word before it.
  const words = wordsOf(text);
  const verb = words.replace(FILLERS, '').trim();
  const [idiom, positive] = IDIOMS.find(([, ...sides]) => sides.some((side) => side.test(verb))) ?? [];
  if (!idiom || !positive) return undefined;
  const sign = positive.test(verb) ? 1 : -1;
  const bracket = /\(([^()]*)\)/.exec(text)?.[1] ?? '';
  const gloss = bracket ? sideIn(bracket) : undefined;
  if (gloss?.of) return gloss;
  return { sign, idiom, of: objectOf(words) ?? objectOf(bracket) };
}
