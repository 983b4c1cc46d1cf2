// Index names as people write them: CDX.NA.HY.41 V2, HY45, iTraxx Xover S42, CDX-NAHYS45V1-5Y.
import { builtInFamiliesWith, type IndexFamily, isAddition } from './families.ts';

/** A name, and the series and version where they are stated apart from it. */
export interface IndexName {
  index: string;
  series?: number;
  version?: number;
}

export interface Identity {
  family?: IndexFamily;
  /** For an index that is not known: the known one whose name it extends, and whose terms it does not take. */
  parent?: IndexFamily;
  /** The same for every spelling and series of one index. */
  key: string;
  /** The name as written, without its series. */
  stem: string;
  series?: number;
  version?: number;
}

const LONGEST_NAME = 500;
const BRANDS = ['cdx', 'itraxx'];
/** Words that add nothing to a name. */
const FILLERS = new Set(
  'na north america american markit dj dow jones index cds cdsi corp prc sprd gen tranche tranches europe eur ig investment grade ex japan otr on the run mid composite'.split(
    ' ',
  ),
);
/** Indices of the same brands that are not in the table, and must not pass for the investment-grade one. */
const OTHER_INDICES =
  /^(em|hvol|hivol|sovx|lev[a-z]*|sub[a-z]*|s[en]+r?fin[a-z]*|fin|fins|financials?|ceemea|latam|bb|esg)$/;
/** Sub-indices that a title shows only by the order of its words. */
const SUB_INDICES = /\b(?:hy (h?b)|(?:asia|axj|australia)(?: ex japan)? (hy)|japan (80))\b/;
/** No series has come near it, so a bare number from here on is a size. */
const LEAST_SIZE = 75;
/** What follows a comma, or stands in brackets, is a note on the quotes: "CDX HY, dealer A". */
const NOTE = /,.*|\([^)]*\)|\[[^\]]*\]/g;
/** Clearing houses run the words together. */
const TICKER = /(?<![a-z])(cdx|itraxx)[-_]([a-z]+)(?<!serie)s(\d\d?)(?:v(\d\d?))?(?![\da-z])(?:[-_]\d\d?y)?/i;
const TICKER_WORDS = /^na(?=.)|^asia|xj|^europe|^japan|^australia|^xover|ig|hy/gi;
/** Aliases that are ordinary words too. In a title they need a series. */
const COMMON_WORDS = ['main', 'ig', 'xo'];

/** Numbers that are no series: dates, tenors, tranches, levels, and a copy's "(2)". */
const NOT_A_SERIES = new RegExp(
  [
    String.raw`(?<!\d)\d{4}[-/._]\d\d?[-/._]\d\d?(?!\d)`,
    String.raw`(?<![\da-z])\d\d?[-/._]\d\d?[-/._](\d{4}|\d\d)(?![\d-])`,
    String.raw`(?<![\da-z])[0-3]?\d[-_ ]?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*(?![a-z])`,
    String.raw`(?<!\d)\d\d?[- ]?(y|yrs?|years?|bps?|names|days|%)(?![a-z])`,
    String.raw`(?<![\da-z.])\d+([.,]\d+|[-–]\d{1,3}(?![\da-z]))`,
    String.raw`\(\d+\)`,
  ].join('|'),
  'gi',
);

const withoutSeries = (name: string, series: number): string =>
  name.replace(
    new RegExp(
      String.raw`[\s._-]*(?:(?<![a-z])(?:series|ser|s)[\s._-]*)?(?<!\d)0?${series}(?:[\s._-]*v(?:ersion)?[\s._-]*\d\d?)?(?![\da-z])`,
      'i',
    ),
    '',
  );

const spelledOut = (text: string): string =>
  text.replace(TICKER, (_, brand: string, name: string, series: string, version?: string) => {
    const words = name.replace(TICKER_WORDS, (word) => ` ${/xj/i.test(word) ? 'ex-Japan' : word} `).trim();
    return `${brand} ${words.replace(/ +/g, ' ')} S${series}${version ? ` V${version}` : ''}`;
  });

const wordsIn = (text: string): string[] =>
  spelledOut(text.slice(0, LONGEST_NAME))
    .replace(NOT_A_SERIES, ' ')
    .toLowerCase()
    .replace(/(?<![a-z])(cdx|itraxx|itrx)(na(?=ig|hy))?/g, (_, brand) => (brand === 'cdx' ? ' cdx ' : ' itraxx '))
    .match(/\p{L}+|\d+/gu) ?? [];

interface Match {
  family?: IndexFamily;
  /** The alias that matched. */
  own: string[];
  isCustom: boolean;
  series?: number;
  version?: number;
  /** The words that are neither the family's, nor its series, nor fillers. */
  rest: string[];
}

function matchIn(text: string, custom: IndexFamily[]): Match {
  const words = wordsIn(text);
  const otherBrand = (family: IndexFamily) =>
    BRANDS.some((brand) => wordsIn(family.name)[0] !== brand && words.includes(brand)) &&
    !words.includes(wordsIn(family.name)[0]);
  const { family, own = [] } =
    [
      ...custom.filter((entry) => !isAddition(entry)),
      ...builtInFamiliesWith(custom).filter((listed) => !otherBrand(listed)),
    ]
      .flatMap((entry) =>
        [entry.name, ...(entry.aliases ?? [])].map((alias) => ({ family: entry, own: wordsIn(alias) })),
      )
      .find((alias) => alias.own.length > 0 && alias.own.every((word) => words.includes(word))) ?? {};

  const numberAfter = (isMark: (word: string) => boolean) =>
    words.findIndex((word, i) => i > 0 && /^\d\d?$/.test(word) && !own.includes(word) && isMark(words[i - 1]));
  const marked = numberAfter((word) => /^(s|ser|series)$/.test(word));
  // A bare number is a series only after a name that is known to have them.
  const bare = family
    ? numberAfter((word) => own.includes(word) || FILLERS.has(word) || /^(h?b|bb|hy|em)$/.test(word))
    : -1;
  const seriesAt = marked < 0 && Number(words[bare]) < LEAST_SIZE ? bare : marked;
  const versionAt = family || seriesAt >= 0 ? numberAfter((word) => /^(v|version)$/.test(word)) : -1;
  const taken = [seriesAt, versionAt, ...[marked, versionAt].map((at) => at - 1)];
  const [series, version] = [seriesAt, versionAt].map((at) => Number(words[at]) || undefined);
  const named = family ? [family.name, String(family.names), ...(family.aliases ?? [])] : [];
  const usual = named.flatMap(wordsIn);
  const rest = words.filter((word, i) => !taken.includes(i) && !usual.includes(word) && !FILLERS.has(word));
  return { family, own, isCustom: custom.some((entry) => entry === family), series, version, rest };
}

/** The word that marks a text as speaking of another index than the built-in one that it names. */
function otherIndexWord(text: string, { isCustom }: Match): string | undefined {
  if (isCustom) return undefined;
  const words = wordsIn(text);
  const isOther = (word: string) => OTHER_INDICES.test(word) || (word === 'xo' && words.includes('cdx'));
  return words.find(isOther) ?? SUB_INDICES.exec(words.join(' '))?.slice(1).find(Boolean);
}

function identityOf(written: string, custom: IndexFamily[]): Identity {
  const name = spelledOut(written);
  const match = matchIn(name, custom);
  const isBranded = match.isCustom || wordsIn(name).some((word) => BRANDS.includes(word));
  // "CDX HY, dealer A" has the terms of CDX HY, and a history of its own. "CDX HY B" and "Euro HY basket" have neither.
  const outsideNotes = wordsIn(name.slice(0, LONGEST_NAME).replace(NOTE, ' '));
  // What comes before the name is a label too: "Simulated CDX HY".
  const fromName = outsideNotes.slice(outsideNotes.findIndex((word) => [...BRANDS, ...match.own].includes(word)));
  const hasWordOver = match.rest.some((word) => fromName.includes(word) || !isBranded);
  const family = hasWordOver || otherIndexWord(name, match) ? undefined : match.family;
  const parent = !family && isBranded ? match.family : undefined;
  const isNumbered = (family ?? parent) !== undefined || /(?<![a-z])(series|ser|s)[\s._-]*\d/i.test(name);
  const series = isNumbered ? match.series : undefined;
  const version = isNumbered ? match.version : undefined;
  const stem = series === undefined || name.length > LONGEST_NAME ? name : withoutSeries(name, series);
  return { family, parent, key: family && match.rest.length === 0 ? family.name : stem, stem, series, version };
}

const NO_CUSTOM: IndexFamily[] = [];
const identities = new WeakMap<IndexFamily[], Map<string, Identity>>();

/** `custom` holds the user's own families, which come before the table's. */
export function identify({ index, series, version }: IndexName, custom = NO_CUSTOM): Identity {
  const known = identities.get(custom) ?? new Map<string, Identity>();
  const identity = known.get(index) ?? identityOf(index, custom);
  identities.set(custom, known.set(index, identity));
  return { ...identity, series: series ?? identity.series, version: version ?? identity.version };
}

/** The index that a title or a file's name speaks of. */
export function indexWithin(text: string, custom = NO_CUSTOM): IndexName | undefined {
  const match = matchIn(text, custom);
  const { family, own, series, version } = match;
  const brand = /(?<![a-z])(cdx|itraxx)/i.exec(text)?.[1].toLowerCase();
  const written = brand === 'cdx' ? 'CDX' : 'iTraxx';
  const other = otherIndexWord(text, match)?.toUpperCase();
  if (!family || other) {
    const stem = own.some((word) => !BRANDS.includes(word)) ? family?.name : written;
    return brand ? { index: `${stem} ${other ?? ''}`.trim(), series, version } : undefined;
  }
  if (own.length === 1 && COMMON_WORDS.includes(own[0]) && series === undefined) return undefined;
  return { index: own.length === 1 && own[0] === brand ? written : family.name, series, version };
}

/** The name, with the series where that is stated apart. */
export function indexLabel({ index, series }: IndexName): string {
  return series === undefined || series === identify({ index }).series ? index : `${index} S${series}`;
}
