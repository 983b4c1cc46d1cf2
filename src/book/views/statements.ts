// A view in a trader's words: "index widens to 70; correlation up 5 points; a 30% chance of no defaults in 1 year".
import { isIsoDate } from '../../market/dates.ts';
import { checkStrikes, type Strikes } from '../../market/quotes.ts';
import { normalTenor } from '../../market/tenor.ts';
import { fromBp, fromPercent } from '../../market/units.ts';
import { demand, within } from '../../math/errors.ts';

export const NICKNAMES = ['index', 'equity', 'mezzanine', 'senior mezzanine', 'senior', 'super senior'] as const;
export type Subject = Strikes | (typeof NICKNAMES)[number];

/** A level, or a change from the market's. */
export interface Move {
  isLevel: boolean;
  /** As it was written: 70 for 70 bp. A change is negative where it is down. */
  figure: number;
  unit?: 'bp' | '%' | 'points';
  /** 1 for up or wider, -1 for down or tighter, where the words say which. */
  direction?: number;
  /** Whether the words are of spreads, as "widens" is and "rises" is not. */
  isOfSpread: boolean;
  isUpfront: boolean;
  coupon?: number;
}

/** A date; a time from today; or a tenor, which ends where its quotes do. With none, the view's own tenor. */
export interface Horizon {
  date?: string;
  span?: string;
  tenor?: string;
}

export type Event =
  { kind: 'more than' | 'at most' | 'exactly'; defaults: number } | { kind: 'hit' | 'wiped out'; tranche: Subject };

export type Statement = { text: string } & (
  | { kind: 'chance'; probability: number; event: Event; by: Horizon }
  | { kind: 'defaults'; move: Move; by: Horizon }
  | { kind: 'price'; subject: Subject; tenor?: string; move: Move }
  | { kind: 'correlation'; subject?: Subject; tenor?: string; move: Move }
);

type Meaning = Statement extends infer Each ? (Each extends unknown ? Omit<Each, 'text'> : never) : never;

const NUMBER_WORDS =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty'.split(
    ' ',
  );
const FIGURE = String.raw`(?:\d+(?:\.\d+)?|\.\d+)`;
const TENOR = String.raw`\d+[ -]?(?:years?|yrs?|y|months?|m)\b`;
const STRIKES = String.raw`(${FIGURE})%? ?[-/] ?(${FIGURE})%?`;
const SUBJECTS: [pattern: string, subject: Subject][] = [
  ['super[ -]?senior|ss', 'super senior'],
  ['senior mezz(?:anine)?', 'senior mezzanine'],
  ['(?:junior )?mezz(?:anine)?', 'mezzanine'],
  ['seniors?', 'senior'],
  ['equity|first loss', 'equity'],
  [
    '(?:index |credit )?spreads?|(?:itraxx|cdx)(?: (?:europe|main|ig|hy|xover))?|index|credit|market|main|ig|hy|xover',
    'index',
  ],
];
const SUBJECT = `(?:${[STRIKES, ...SUBJECTS.map(([pattern]) => `(?:${pattern})\\b`)].join('|')})`;
const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);

/** Lower case, with one spelling of each unit, and digits for numbers. */
export const plainWords = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[–—−]/g, '-')
    .replace(/\s+/g, ' ')
    .replace(/[.!]$/, '')
    .replace(/[a-z]+/g, (word) => (NUMBER_WORDS.includes(word) ? String(NUMBER_WORDS.indexOf(word)) : word))
    .replace(/ ?(?:%|per ?cent\b|pct\b)/g, '%')
    .replace(/(\d) ?(?:bps?|basis points?)\b/g, '$1bp')
    .replace(/(\d) ?(?:points?|pts?)\b/g, '$1points')
    .replace(/^(?:i |we )?(?:think|expect|see|believe)(?: that)? /, '')
    .replace(/\bthe /g, '')
    .replace(/^default rates?\b/, 'defaults')
    .replace(/(defaults?) (?=next year$)/, '$1 in ')
    .trim();

function subjectIn(text: string): Subject {
  const named = SUBJECTS.find(([pattern]) => whole(pattern).test(text));
  if (named) return named[1];
  const [attach, detach] = (whole(STRIKES).exec(text) ?? []).slice(1).map((figure) => fromPercent(Number(figure)));
  checkStrikes({ attach, detach });
  return { attach, detach };
}

const DIRECTIONS: [pattern: RegExp, direction: number, isOfSpread: boolean][] = [
  [whole('widens?|wider|widening|out|sells?-off|blows?|gaps?'), 1, true],
  [whole('tightens?|tighter|tightening|in|narrows?|rall(?:y|ies)|compress(?:es)?'), -1, true],
  [whole('up|rises?|higher|increases?|jumps?|climbs?|gains?|more'), 1, false],
  [whole('down|falls?|lower|drops?|decreases?|declines?|loses?|fewer|less'), -1, false],
];
const SET_CHANGES: [pattern: RegExp, percent: number][] = [
  [whole('doubles?'), 100],
  [whole('triples?|trebles?'), 200],
  [whole('halves?'), -50],
  [whole('unchanged|unch|flat|stays?|holds?'), 0],
];
const FILLER = whole(
  'is|are|be|will|should|would|worth|fair|value|go|goes|going|moves?|trades?|reach(?:es)?|hits?|by|about|around|to|at|=|@|a|tranches?|spreads?|level|upfront|running',
);

/** Every word must be known, so that nothing that was said is passed over. */
function moveIn(text: string): Move | undefined {
  const [, rest = text, coupon] =
    new RegExp(`^(.*\\d.*?) (?:\\+|plus|over|with) ?(${FIGURE})(?:bp)?(?: running)?$`).exec(text) ?? [];
  const words = rest
    .replace(/\b(sells?) off\b/, '$1-off')
    .replace(/\bfrom \S*\d\S* to\b/, 'to')
    .split(' ');
  const figures = words.map((word) => whole(`([+-]?)(${FIGURE})(bp|%|points)?`).exec(word)).filter((found) => !!found);
  const directions = DIRECTIONS.filter(([pattern]) => words.some((word) => pattern.test(word)));
  const set = SET_CHANGES.find(([pattern]) => words.some((word) => pattern.test(word)));
  const known = [FILLER, ...[...DIRECTIONS, ...SET_CHANGES].map(([pattern]) => pattern)];
  if (words.filter((word) => !known.some((pattern) => pattern.test(word))).length > figures.length) return undefined;
  if (figures.length > 1 || directions.some(([, direction]) => direction !== directions[0][1])) return undefined;
  const common = { isOfSpread: directions.some(([, , own]) => own), isUpfront: words.includes('upfront') };
  if (figures.length === 0) return set && { ...common, isLevel: false, figure: set[1], unit: '%' };
  if (set?.[1]) return undefined;

  const [written, sign, digits, unit] = figures[0];
  const at = words.indexOf(written);
  const lead = words.slice(0, at).findLast((word) => !['about', 'around'].includes(word));
  const bySign = (lead === undefined || /^(by|moves?)$/.test(lead)) && sign !== '' ? Number(`${sign}1`) : undefined;
  const direction = directions.at(0)?.[1] ?? bySign;
  const isLevel = direction === undefined || lead === 'to' || lead === 'at';
  // "Moves 10 bp" does not say which way.
  if (direction === undefined && /^(by|moves?)$/.test(lead ?? '')) return undefined;
  return {
    ...common,
    isLevel,
    figure: isLevel ? Number(sign + digits) : (direction ?? 1) * Number(digits),
    unit: unit as Move['unit'],
    direction,
    coupon: coupon === undefined ? undefined : fromBp(Number(coupon)),
  };
}

/** A bare year is its last day. */
function horizonIn(words?: string): Horizon {
  const text = words?.replace(/^(?:end of |end-|end )/, '').replace(/^(?:next |coming |a )(?=year|month)/, '1 ');
  if (text === undefined || text === 'maturity') return {};
  if (/^\d{4}$/.test(text)) return { date: `${text}-12-31` };
  if (isIsoDate(text)) return { date: text };
  const tenor = normalTenor(text.replace(/^next /, ''));
  demand(tenor, `"${words}" is not a year, a date as YYYY-MM-DD, or a time such as 18 months.`);
  return /^\d+y$/.test(text) ? { tenor } : { span: tenor };
}

const BY = String.raw`(?: (?:by|within|in|over|for) (?<by>[^%]+?))?`;
const COUNTS: [pattern: string, event: (count: number) => Event][] = [
  ['no|0', () => ({ kind: 'at most', defaults: 0 })],
  ['a|any', () => ({ kind: 'more than', defaults: 0 })],
  [String.raw`(?:more than|over|>) ?(\d+)`, (count) => ({ kind: 'more than', defaults: count })],
  [String.raw`at least (\d+)|(\d+) or more|(\d+)\+`, (count) => ({ kind: 'more than', defaults: count - 1 })],
  [String.raw`(?:fewer than|less than|under|<) ?(\d+)`, (count) => ({ kind: 'at most', defaults: count - 1 })],
  [
    String.raw`(?:at most|no more than|up to) (\d+)|(\d+) or (?:fewer|less)`,
    (count) => ({ kind: 'at most', defaults: count }),
  ],
  [String.raw`(?:exactly )?(\d+)`, (count) => ({ kind: 'exactly', defaults: count })],
];

function eventIn(text: string): { event: Event; by: Horizon } | undefined {
  const lost = whole(
    `(?<subject>${SUBJECT})(?: tranche)? (?:is |gets |being )?(?<fate>wiped out|hit|(?:takes?|taking) (?:a loss|losses))${BY}`,
  ).exec(text)?.groups;
  if (lost) {
    const kind = lost.fate === 'wiped out' ? 'wiped out' : 'hit';
    return { event: { kind, tranche: subjectIn(lost.subject) }, by: horizonIn(lost.by) };
  }
  const { count = '', by } = whole(`(?<count>.+?) (?:names? )?default(?:s|ing)?${BY}`).exec(text)?.groups ?? {};
  const [pattern, eventOf] = COUNTS.find(([own]) => whole(own).test(count)) ?? [];
  if (!pattern || !eventOf) return undefined;
  return { event: eventOf(Number(whole(pattern).exec(count)?.slice(1).find(Boolean))), by: horizonIn(by) };
}

const ODDS = String.raw`(?<odds>${FIGURE}%|\d+ in \d+)`;
const CHANCE = '(?:chance|probability|odds|risk)';
const CHANCES = [
  String.raw`(?:there(?: is|['’]s) )?(?:an? )?${ODDS} ${CHANCE}(?: of| that)? (?<event>.+)`,
  `${CHANCE} (?:of|that) (?<event>.+?) (?:is|are|=|at|(?:goes|rises|falls) to) ${ODDS}`,
  `(?<event>.+?) (?:with|has|is) (?:an? )?${ODDS} (?:${CHANCE}|likely)`,
].map(whole);

function chanceIn(text: string): Meaning | undefined {
  const found = CHANCES.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  const event = found && eventIn(found.event);
  if (!event) return undefined;
  const [some, outOf = 100] = found.odds.split(' in ').map((figure) => parseFloat(figure));
  const probability = some / outOf;
  demand(probability > 0 && probability < 1, 'A chance must be above 0% and below 100%.');
  return { kind: 'chance', probability, ...event };
}

const DEFAULTS = [
  `(?<move>${FIGURE}%?(?: more| fewer| less)?) defaults?${BY}`,
  String.raw`defaults (?<move>.+?)(?: (?:by|within|in|over) (?<by>\d{4}\S*|(?:end|next|a) .+|${TENOR}))?`,
].map(whole);

function defaultsIn(text: string): Meaning | undefined {
  const found = DEFAULTS.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  const move = found && moveIn(found.move);
  const isCount = move && (move.unit === undefined || (move.unit === '%' && !move.isLevel));
  return isCount ? { kind: 'defaults', move, by: horizonIn(found.by) } : undefined;
}

const [BEFORE, AFTER] = [`(?:(?<before>${TENOR}) )?`, `(?: (?:at )?(?<after>${TENOR}))?`];
const CORRELATION = whole(
  `${BEFORE}(?:(?<subject>${SUBJECT}|${FIGURE}%) )?(?:base |implied )?(?:correlations?|correl|corr)${AFTER} (?<move>.+)`,
);
const PRICE = whole(`${BEFORE}(?<subject>${SUBJECT})(?: index)?(?: tranche)?${AFTER} (?<move>.+)`);

function marketMoveIn(text: string): Meaning | undefined {
  const correlation = CORRELATION.exec(text)?.groups;
  const found = correlation ?? PRICE.exec(text)?.groups;
  const move = found && moveIn(found.move);
  if (!move) return undefined;
  const tenor = normalTenor((found.before ?? found.after ?? '').replace('-', ''));
  if (!correlation) return { kind: 'price', subject: subjectIn(found.subject), tenor, move };
  const isStrike = whole(`${FIGURE}%`).test(found.subject ?? '');
  const subject = found.subject ? subjectIn(isStrike ? `0-${found.subject}` : found.subject) : undefined;
  return { kind: 'correlation', subject: subject === 'index' ? undefined : subject, tenor, move };
}

/** Undefined where the words are not understood. Words that are, but cannot be true, are refused. */
export function statementIn(text: string): Statement | undefined {
  const plain = plainWords(text);
  const meaning = within(`"${text}"`, () => chanceIn(plain) ?? defaultsIn(plain) ?? marketMoveIn(plain));
  return meaning && { text, ...meaning };
}

export const BETWEEN_STATEMENTS = /;|,? (?:and|but|while) |, /i;

export const clausesOf = (text: string): string[] =>
  text
    .split(BETWEEN_STATEMENTS)
    .map((clause) => clause.trim())
    .filter(Boolean);
