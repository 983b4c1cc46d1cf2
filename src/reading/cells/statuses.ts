// What a row's status says of it.
import { wordsOf } from './headers.ts';

/**
 * `new` and `amended` are events, which a later row may undo. `void` never stood. `ended` stood for a time, and
 * `unsure` may never stand.
 */
export type Standing = 'live' | 'new' | 'amended' | 'void' | 'ended' | 'unsure';

const WORDS: [Standing, RegExp][] = [
  [
    'void',
    /^(cancel(l?ed|lation)?|canc|canx|cxl(ed|d)?|cncl|void(ed)?|delet(ed?|ion)|removed|reject(ed)?|err?or|(booked )?error|bust(ed)?|dead|dk|dkd|withdrawn|superseded|replaced|invalid|duplicate|not (done|traded)|(done|traded) away|storno|storniert|annulee?|anulad[oa]|annullat[oa])$/,
  ],
  ['new', /^(new|newt|insert|add(ed)?|created?|original)$/],
  ['amended', /^(amend(ed|ment)?|amnd|modi|modif(y|ied)|corr|correct(ed|ion)?|updated?|revised|rebook(ed)?)$/],
  [
    'ended',
    /^((fully? |partial(ly)? )?(term|terminat(ed?|ion)|unwound|unwind|novat(ed|ion)|assign(ed|ment))|closed( out)?|exited|torn up|compressed|inactive)$/,
  ],
  [
    'unsure',
    /^(pending|draft|indicative|proposed|what ?if|test|hypothetical|simulated|unconfirmed|unmatched|alleged|disputed|on hold|held|stale|suspended|expired|revers(ed|al)|working|quoted|passed|covered)$/,
  ],
  [
    'live',
    /^(live|alive|active|open|ok|valid|good|final|firm|done|dealt|traded|filled|executed|booked|verified|ver|validated|approved|accepted|confirmed|certain|affirmed|matched|cleared|registered|allocated|released|settled|completed?|matured|outstanding|aktiv|actif)$/,
  ],
];

export function standingOf(text: string): Standing | undefined {
  const words = wordsOf(text.toLowerCase())
    .replace(/\b(trades?|deals?|in|by \w+)\b/g, '')
    .replace(/ +/g, ' ')
    .trim();
  return WORDS.find(([, pattern]) => pattern.test(words))?.[0];
}

/** For free text, such as a comment. */
export const hintsAtVoid = (text: string): boolean =>
  /\b(cancel\w*|canx|cxl\w*|void\w*|deleted|rejected|busted|duplicate|in error|do not (book|use)|ignore|unwound|terminated|novated|storn\w+)\b/i.test(
    text,
  );

export const isYes = (text: string): boolean => /^(1|y|yes|true|x|ja|wahr|oui|vrai)$/i.test(text);
export const isNo = (text: string): boolean => /^(0|n|no|false|nein|falsch|non|faux)$/i.test(text);
