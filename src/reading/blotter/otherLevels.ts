// A column of figures that is about to be left out, and that could be the trades' levels, is a question.
import { unique } from '../../math/arrays.ts';
import { splitAmount } from '../cells/amounts.ts';
import { wordsOf } from '../cells/headers.ts';
import { looksNumeric } from '../cells/numbers.ts';
import { isStandardCoupon } from '../kinds/sense.ts';
import type { Sheet } from '../sheet.ts';
import { type Deal, FORMS, levelsIn, saysEntry } from './deals.ts';
import { NOT_A_TERM } from './roles.ts';
import { type LevelColumn, optionsFor, rankedTrials, type Trial } from './settleLevels.ts';
import { type Level, NOISE, wayText } from './ways.ts';
import type { Entry } from './yardstick.ts';

type Entries = (Entry | undefined)[];

const COUNTER = /\b(id|no|nr|num|number|seq|code|identifier|line|row|account|acct|book|time|year|series)\b/;
/** These are today's levels beside an entry, and may be the entry where there is no other. */
const LAST_RESORT = /^(mid|last|close|market)?( ?(price|px|level|spread|upfront))?$/;

function otherColumns(sheet: Sheet, isLacking: boolean): number[] {
  return sheet.columns.filter((column) => {
    const words = wordsOf(sheet.headers[column]);
    const isAside = NOT_A_TERM.test(words) && !(isLacking && LAST_RESORT.test(words));
    const isCounter = COUNTER.test(words) || (column === 0 && /^(unnamed.*)?$/.test(words));
    const isOfIndex = sheet.roles[column]?.startsWith('index_');
    return !sheet.used.has(column) && sheet.sample(column).length > 0 && !isAside && !isCounter && !isOfIndex;
  });
}

const holdsFigures = (sheet: Sheet, column: number): boolean =>
  sheet.sample(column).every((text) => looksNumeric(splitAmount(text).digits));

function ask(sheet: Sheet, column: LevelColumn, why: string, fitting: Trial[]): void {
  const answers = fitting
    .slice(0, 3)
    .map(({ way }) => ({ label: `It holds ${wayText(way)}`, options: optionsFor(sheet, column, way) }));
  const likely = fitting.length > 0 ? ` It could hold ${wayText(fitting[0].way)}.` : '';
  sheet.askWhat(column.column, `${why}${likely}`, answers.length > 0 ? [] : ['upfront', 'price', 'spread'], answers);
}

const fittingTrials = (sheet: Sheet, column: LevelColumn): Trial[] =>
  rankedTrials(sheet, column).filter(({ far }) => far.length === 0);

function askForLacking(sheet: Sheet, deals: Deal[], rows: number[]): void {
  for (const column of otherColumns(sheet, true)) {
    const isFigures = holdsFigures(sheet, column);
    // Such as "28 1/2" or "3.25 UF", which must be mended rather than dropped.
    const isNearly =
      sheet.natureOf(column) === 'words' && sheet.holds(column, (text) => /^[-+(@]?[\d.,]+(?![\d:])[ /-]/.test(text));
    const levels = isFigures ? levelsIn(sheet, column, deals, rows) : [];
    if (!isNearly && levels.every(({ value }) => value === 0)) continue;
    const other: LevelColumn = { column, form: 'quote', levels };
    const why = `${deals[rows[0]].trade.id} has no entry level, and "${sheet.keys[column]}" is not understood.`;
    ask(sheet, other, why, isFigures ? fittingTrials(sheet, other) : []);
  }
}

/** Whether a reading puts every quoted trade within a point or so of its mid, which chance would not. */
const isCloseToMids = ({ way, miss }: Trial, levels: Level[]): boolean =>
  !(way.form === 'upfront' && way.unit === 'bp') &&
  levels.every(({ yardstick }) => yardstick.style) &&
  miss < 10 * NOISE * levels.length &&
  unique(levels.map(({ value }) => value)).length >= Math.min(levels.length, 2);

function askAboutRivals(sheet: Sheet, deals: Deal[], entries: Entries): void {
  const used = [...sheet.used].flatMap(([column, role]) => (FORMS.some((form) => form === role) ? column : []));
  if (used.some((column) => sheet.isCorrected(column) || saysEntry(sheet, column))) return;
  const areUsed = (trial: Trial, levels: Level[]) =>
    levels.every(({ row, yardstick }, i) => {
      const [own, other] = [trial.entries[i], entries[row]];
      return own && other && Math.abs(yardstick.upfrontOf(own) - yardstick.upfrontOf(other)) < NOISE / 10;
    });
  for (const column of otherColumns(sheet, false)) {
    if (!holdsFigures(sheet, column) || /\bdirty\b/i.test(sheet.headers[column])) continue;
    const levels = levelsIn(sheet, column, deals);
    const other: LevelColumn = { column, form: 'quote', levels };
    const fitting = levels.some(({ value }) => value !== 0) ? fittingTrials(sheet, other) : [];
    if (fitting.length > 0 && isCloseToMids(fitting[0], levels) && !fitting.some((trial) => areUsed(trial, levels)))
      ask(
        sheet,
        other,
        `"${sheet.keys[column]}" looks like the trades' levels, and another column gives other ones.`,
        fitting,
      );
  }
}

export function askAboutOtherLevels(sheet: Sheet, deals: Deal[], entries: Entries): void {
  if (sheet.needs.length > 0) return;
  // With no quotes to tell by, a spread of 100 or 500 may be only the coupon.
  const lacking = [...deals.keys()].filter((row) => {
    const { spread, upfront } = entries[row] ?? {};
    return (
      upfront === undefined && (spread === undefined || (!deals[row].yardstick.quoted && isStandardCoupon(spread)))
    );
  });
  if (lacking.length > 0) askForLacking(sheet, deals, lacking);
  else askAboutRivals(sheet, deals, entries);
}
