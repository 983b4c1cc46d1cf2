// Amounts of money as desks write them: 10MM, USD 10m, €2.5bn, (2,850,000).
const CURRENCY = /(?<![a-z])(usd?|eur|gbp|jpy|chf|aud|cad)(?![a-z])\$?/i;

const MULTIPLES: [RegExp, number][] = [
  [/(?<!\p{L})(k|thousands?|tsd|teur)(?!\p{L})|(?<![\d,.] ?)['’]?000['’]?s?(?![\d,.])/iu, 1e3],
  [/(?<![\p{L}'’])(m|mms?|mn|mio|mln|mil|mill|millions?|millionen)(?!\p{L})/iu, 1e6],
  [/(?<!\p{L})(bn|bln|billions?|mrd)(?!\p{L})/iu, 1e9],
];

/** The multiple that a header states, as "Notional (mm)" does. */
export const multipleIn = (text: string): number | undefined => MULTIPLES.find(([word]) => word.test(text))?.[1];

const STATED_IN_TITLE =
  /(?:\bin |\bnotionals?\W+|\b(?:usd|eur|gbp|jpy) ?|[$€£¥(] ?)(?:(?:usd|eur|gbp|jpy|[$€£¥]) ?)?(k|m|mm|mn|mio|mln|bn|['’]?000['’]?s?|thousands?|millions?|billions?)(?![a-z\d/-])/i;

/** A title may hold a stray "M", so it must say that it speaks of amounts. */
export const multipleInTitle = (text: string): number | undefined => multipleIn(STATED_IN_TITLE.exec(text)?.[1] ?? '');

export interface WrittenAmount {
  /** The number alone, with its sign. */
  digits: string;
  multiple?: number;
  /** It has a currency or a multiple, and so is no percentage. */
  isMoney: boolean;
}

export function splitAmount(text: string): WrittenAmount {
  const bare = text.slice(0, 64).replace(CURRENCY, '');
  const [word = ''] = /(?<=[\d.] ?)[a-z]+\.?(?=\W*$)/i.exec(bare) ?? [];
  const multiple = word ? multipleIn(word) : undefined;
  const digits = (multiple ? bare.replace(word, '') : bare).replace(/^([(-]?) +| +(?=\)?$)/g, '$1').trim();
  return { digits, multiple, isMoney: digits !== text || /[$€£¥]/.test(text) };
}
