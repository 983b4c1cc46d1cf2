// Statements that are understood, at today's levels: to complete what is being typed, and to offer for what is not understood.
import { type QuoteSet, styleOf } from '../../market/quotes.ts';
import { toBp, toPercent } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { demand, unlessRefused } from '../../math/errors.ts';
import { clausesOf, plainWords, type Statement, statementIn } from './statements.ts';

const round = (figure: number): number => Number(figure.toPrecision(2));
const USUAL_SPREAD = 0.006;

export function phrasesOn({ indexSpread, indexUpfront, tranches, date, tenor }: QuoteSet): string[] {
  const spread = toBp(indexSpread ?? USUAL_SPREAD);
  const levels =
    indexUpfront === undefined
      ? [`index widens to ${round(1.2 * spread)}`, `index tightens to ${round(0.85 * spread)}`]
      : [`index falls to ${Math.round(98 - 100 * indexUpfront)}`, 'index up 1 point'];
  const byTranche = tranches.flatMap((quote) => {
    const name = `${toPercent(quote.attach)}-${toPercent(quote.detach)}%`;
    return styleOf(quote) === 'upfront'
      ? [`${name} up 2 points`, `${name} is worth ${round(toPercent(quote.upfront) + 3)}%`]
      : [`${name} widens 20%`, `${name} is worth ${round(1.2 * toBp(quote.spread))} bp`];
  });
  const year = Number(date.slice(0, 4)) + Math.max(Math.min(parseInt(tenor) - 1, 3), 0);
  return [
    levels[0],
    'spreads tighten 15%',
    'correlation up 5 points',
    'a 30% chance of no defaults in 1 year',
    'equity down 3 points',
    '50% more defaults',
    levels[1],
    'index widens 10 bp',
    'index tightens 5 bp',
    'index unchanged',
    'spreads widen 20%',
    'spreads double',
    'correlation down 5 points',
    'equity correlation up 3 points',
    'equity up 3 points',
    'mezzanine widens 25%',
    'senior tightens 10%',
    'super senior widens 5 bp',
    ...byTranche,
    `a 20% chance of more than 5 defaults by ${year}`,
    'a 50% chance of at least 1 default in 2 years',
    'a 10% chance that equity is wiped out',
    `4 defaults by ${year}`,
    'defaults halve',
  ];
}

const MOST_OFFERED = 6;
const wordsOf = (text: string): string[] => plainWords(text).split(' ').filter(Boolean);
const isFigure = (word: string): boolean => /^[+-]?[\d.]+(?:bp|%|points)?$/.test(word);

/** The phrase with the user's own first figure in place of its first, so that taking it loses nothing that they typed. */
function withOwnFigure(phrase: string, typed: string[]): string {
  const figure = typed.find((word) => isFigure(word) && !/^(19|20)\d\d$/.test(word));
  const pattern = /(?<![\d.-])\d+(?:\.\d+)?(?![\d.]*%?-)( ?bp|%| points?)?/;
  const [, unit = ''] = pattern.exec(phrase) ?? [];
  const [, digits, ownUnit] = /^[+-]?([\d.]+)(.*)$/.exec(figure ?? '') ?? [];
  if (!digits || (ownUnit && !ownUnit.startsWith(unit.trim() || 'bp'))) return phrase;
  const changed = phrase.replace(pattern, `${digits}$1`);
  return unlessRefused(() => statementIn(changed)) ? changed : phrase;
}

/** The phrases that hold every word typed so far, the last perhaps in part. Those that begin with them come first. */
export function completionsOf(clause: string, phrases: string[]): string[] {
  const typed = wordsOf(clause);
  const holdsAll = (phrase: string) => typed.every((word) => wordsOf(phrase).some((own) => own.startsWith(word)));
  const begins = (phrase: string) => Number(plainWords(phrase).startsWith(plainWords(clause)));
  return unique(phrases.map((phrase) => (holdsAll(phrase) ? phrase : withOwnFigure(phrase, typed))))
    .filter((phrase) => holdsAll(phrase) && plainWords(phrase) !== plainWords(clause))
    .sort((a, b) => begins(b) - begins(a))
    .slice(0, MOST_OFFERED);
}

/** Pairs of letters survive a misspelling, where whole words do not. */
function pairsIn(words: string[]): Set<string> {
  const padded = words.map((word) => ` ${isFigure(word) ? word.replace(/[\d.]+/, '#') : word} `);
  return new Set(padded.flatMap((word) => Array.from(word.slice(1), (letter, at) => word[at] + letter)));
}

export function nearestPhrases(clause: string, phrases: string[], count = 3): string[] {
  const typed = wordsOf(clause);
  const pairs = pairsIn(typed);
  const likeness = (phrase: string) => {
    const own = pairsIn(wordsOf(phrase));
    return [...pairs].filter((pair) => own.has(pair)).length / (2 * pairs.size + own.size);
  };
  const nearest = phrases.toSorted((a, b) => likeness(b) - likeness(a));
  return unique(nearest.slice(0, 2 * count).map((phrase) => withOwnFigure(phrase, typed))).slice(0, count);
}

/** A clause that is not understood is refused with the nearest forms that are. */
export function parseView(text: string, set: QuoteSet): Statement[] {
  const clauses = clausesOf(text);
  demand(clauses.length > 0, `State a view, such as "${phrasesOn(set)[0]}".`);
  return clauses.map((clause) => {
    const statement = statementIn(clause);
    const nearest = statement ? [] : nearestPhrases(clause, phrasesOn(set)).map((phrase) => `"${phrase}"`);
    demand(statement, `"${clause}" is not understood. The nearest forms that are: ${nearest.join(', ')}.`);
    return statement;
  });
}
