// Settles what a column of levels means: by its header where the market agrees, and otherwise by the market or the user.
import { assumption, doubt } from '../../market/remarks.ts';
import { counted } from '../../market/units.ts';
import { extent, sum, unique } from '../../math/arrays.ts';
import { multipleIn } from '../cells/amounts.ts';
import { currencyWithin } from '../cells/headers.ts';
import type { Sheet } from '../sheet.ts';
import type { ReadOptions, Unit } from '../types.ts';
import { hasOnlyOwnHeaders } from './columns.ts';
import { tableMultiple } from './sizes.ts';
import { allWays, entryOf, type Form, isAmount, isMuchLess, type Level, type Way, wayText } from './ways.ts';
import type { Entry } from './yardstick.ts';

export interface LevelColumn {
  column: number;
  /** What its header says that it holds. */
  form: Form;
  levels: Level[];
  /** That of an unwind, which cannot be a spread. */
  isUnwind?: boolean;
}

export interface Trial {
  way: Way;
  entries: (Entry | undefined)[];
  /** The levels that it puts far from the market. */
  far: Level[];
  miss: number;
}

/** In the product's own layout an entry is taken at its word unless it misses by this much. */
const OWN_LAYOUT_MISS = 0.1;

/** Readings that differ by less than this give the same book. */
const ROUNDING = 1e-6;

function trialOf(way: Way, levels: Level[]): Trial {
  const entries = levels.map((level) => entryOf(way, level));
  const misses = entries.map((entry, i) => (entry ? levels[i].yardstick.missOf(entry) : { miss: 1, isFar: true }));
  return {
    way,
    entries,
    far: levels.filter((_, i) => misses[i].isFar),
    miss: sum(misses.map(({ miss, isFar }) => (isFar ? 0 : miss))),
  };
}

function waysFor(sheet: Sheet, { column, form, levels, isUnwind }: LevelColumn): Way[] {
  const { units = {}, upfrontSign } = sheet.options;
  const stated = multipleIn(sheet.label(column));
  const isQuoted = levels.every(({ yardstick }) => yardstick.quoted);
  const multiples = stated
    ? [stated]
    : unique([1, tableMultiple(sheet) ?? 1, ...(isQuoted && isAmount(form) ? [1e3, 1e6] : [])]);
  const mayBeCash =
    isAmount(form) ||
    (form === 'upfront' && multiples.length > 1) ||
    stated !== undefined ||
    /[$€£]/.test(sheet.label(column)) ||
    currencyWithin(sheet.label(column)) !== undefined ||
    levels.some(({ value, isMoney }) => isMoney || Math.abs(value) > (form === 'upfront' ? 100 : 2000));
  const isChosen = (way: Way) => !sheet.isCorrected(column) || way.form === form || (isUnwind && isAmount(way.form));
  return allWays(multiples, isAmount(form) ? form : 'upfront_amount').filter(
    (way) =>
      isChosen(way) &&
      (!isAmount(way.form) || mayBeCash) &&
      (way.form !== 'spread' || way.unit === 'bp' || form === 'spread' || isQuoted) &&
      (way.form !== 'upfront' || way.unit !== 'bp' || isQuoted || units.upfront === 'bp') &&
      !(isUnwind && (way.form === 'spread' || way.form === 'quote')) &&
      (way.sign === undefined ||
        (upfrontSign
          ? way.sign === upfrontSign
          : way.sign !== 'unsigned' || levels.every(({ value }) => value >= 0))) &&
      (way.form !== 'upfront' && way.form !== 'spread' ? true : way.unit === (units[way.form] ?? way.unit)),
  );
}

/** The likeliest first: those with the fewest trades far from the market, and of those any that is much nearer it. */
export function rankedTrials(sheet: Sheet, column: LevelColumn, first?: Way): Trial[] {
  const ways = [...(first ? [first] : []), ...waysFor(sheet, column)];
  const trials = ways.map((way) => trialOf(way, column.levels));
  const fewest = extent(trials.map(({ far }) => far.length)).low;
  const leading = trials.filter(({ far }) => far.length === fewest);
  const least = extent(leading.map(({ miss }) => miss)).low;
  const upfronts = ({ entries }: Trial) =>
    entries.map((entry, i) => (entry ? column.levels[i].yardstick.upfrontOf(entry) : Infinity));
  const differ = (one: Trial, other: Trial) => {
    const theirs = upfronts(other);
    return upfronts(one).some((upfront, i) => Math.abs(upfront - theirs[i]) > ROUNDING);
  };
  return leading
    .filter(({ miss }) => !isMuchLess(least, miss))
    .filter((trial, i, all) => all.slice(0, i).every((earlier) => differ(earlier, trial)));
}

/** What the header says for certain, and what else it may mean without a question. */
function claimOf(sheet: Sheet, { column, form, levels }: LevelColumn): { literal?: Way; allows(way: Way): boolean } {
  const largest = extent(levels.map(({ value }) => Math.abs(value))).high;
  const isOwn = hasOnlyOwnHeaders(sheet) || sheet.isCorrected(column);
  const sign = sheet.options.upfrontSign ?? 'buyer';
  const exactly = (literal: Way) => ({ literal, allows: () => false });
  if (form === 'quote') return { allows: () => true };
  // Desks and vendors call any level a price.
  if (form === 'price') return { literal: { form }, allows: () => !isOwn };
  if (isAmount(form)) return { allows: (way) => way.form === form };
  const quantity = form === 'spread' ? 'spread' : 'upfront';
  const unit: Unit | undefined =
    sheet.options.units?.[quantity] ??
    sheet.labelUnit(column) ??
    (levels.every((level) => level.unit) ? levels[0].unit : undefined);
  if (form === 'spread') {
    if (unit ?? (largest >= 10 || (isOwn && largest >= 0.5))) return exactly({ form, unit: unit ?? 'bp' });
    return largest < 0.2 ? exactly({ form, unit: 'decimal' }) : { allows: (way) => way.form === form };
  }
  const label = sheet.label(column);
  const isMoney =
    levels.some((level) => level.isMoney) ||
    (!unit && (largest > 100 || currencyWithin(label) || /[$€£]/.test(label) || multipleIn(label)));
  if (isMoney) return { allows: (way) => isAmount(way.form) };
  if (unit ?? (isOwn || largest >= 1)) return exactly({ form, unit: unit ?? 'percent', sign });
  return { allows: (way) => way.form === form && way.sign === sign && way.unit !== 'bp' };
}

export function optionsFor(
  sheet: Sheet,
  { column, levels, isUnwind }: LevelColumn,
  { form, unit, sign }: Way,
): ReadOptions {
  const role = isUnwind ? `unwind_${form === 'price' ? form : 'upfront'}` : form;
  const isUsual = unit === (form === 'spread' ? 'bp' : 'percent') && unit === (sheet.labelUnit(column) ?? unit);
  const isSameRole = sheet.used.get(column) === role;
  const isUnitOpen = !sheet.labelUnit(column) && levels.every(({ value }) => Math.abs(value) < 10);
  return {
    ...(isSameRole && role !== 'price' && role !== 'quote' ? {} : { columns: { [sheet.keys[column]]: role } }),
    ...(unit && (!isUsual || (isUnitOpen && isSameRole)) && { units: { [form]: unit } }),
    ...(sign && (sign !== 'buyer' || isAmount(form) || isSameRole) && { upfrontSign: sign }),
  };
}

function farText(sheet: Sheet, { column }: LevelColumn, { way, far }: Trial, [level] = far): string {
  const { row, id, yardstick } = level;
  const where = yardstick.quoted
    ? `is far from the mid: ${yardstick.quoted}`
    : 'is no level at which it could be quoted';
  const more = far.length > 1 ? ` So ${far.length > 2 ? 'are' : 'is'} ${counted(far.length - 1, 'other trade')}.` : '';
  return `If "${sheet.frame.headers[column]}" holds ${wayText(way)}, then the "${sheet.text(row, column)}" of ${id} in ${sheet.rowName(row)} ${where}.${more}`;
}

const sentence = (text: string): string => text[0].toUpperCase() + text.slice(1);

function chosenTrial(sheet: Sheet, column: LevelColumn): Trial {
  const { levels } = column;
  const header = sheet.frame.headers[column.column];
  const { literal, allows } = claimOf(sheet, column);
  const asWritten = literal && trialOf(literal, levels);
  const isQuoted = levels.some(({ yardstick }) => yardstick.quoted);
  const trials = rankedTrials(sheet, column, literal);
  const [best] = [
    ...trials.filter(({ way }) => way === literal),
    ...trials.filter(({ way }) => allows(way)),
    ...trials,
  ];
  const answerFor = (trial: Trial) => ({
    label: sentence(wayText(trial.way)),
    options: { ...optionsFor(sheet, column, trial.way), ...(trial.far.length > 0 && { accept: ['levels' as const] }) },
  });
  // A low "price" may be points upfront, and one near 100 the spread of an index that is quoted so.
  const mayBeOther = ({ value, yardstick: { quoted, style, custom } }: Level) =>
    (style ?? custom) === 'spread' || (!quoted && value < (custom === 'upfront' ? 70 : 40));
  const isPriceOpen =
    literal?.form === 'price' &&
    allows(literal) &&
    levels.some(mayBeOther) &&
    (trials.length > 1 || best.way !== literal);
  const isBetter = best.far.length <= levels.length / 2;

  // With no quotes, or with a mid near zero, a sign may be the market's or the cash's.
  const signed = trials.filter(
    ({ way, far }) => far.length === 0 && way.form === literal?.form && way.unit === literal.unit,
  );
  const isSignOpen =
    !hasOnlyOwnHeaders(sheet) &&
    !sheet.isCorrected(column.column) &&
    signed.filter(({ way }) => way.sign !== 'unsigned').length > 1 &&
    (levels.every(({ yardstick }) => yardstick.style) || (!isQuoted && levels.some(({ value }) => value < 0)));

  if (
    asWritten &&
    !isPriceOpen &&
    !isSignOpen &&
    (best.way === literal || !isBetter || !allows(best.way) || !isQuoted)
  ) {
    const offered = best.way !== literal && isBetter ? [best] : [];
    if (asWritten.far.length === 0 && offered.length === 0) return asWritten;
    const missOf = (level: Level) => level.yardstick.missOf(asWritten.entries[levels.indexOf(level)] ?? {}).miss;
    const worst = asWritten.far.at(0) ?? levels.reduce((a, b) => (missOf(b) > missOf(a) ? b : a));
    const likely = offered.length > 0 ? ` The column more likely holds ${wayText(best.way)}.` : '';
    const message = `${farText(sheet, column, asWritten, [worst])}${likely}`;
    // Zero is how a what-if is written, to be valued rather than booked.
    const isGross = asWritten.far.some(
      (level) => level.value !== 0 && level.yardstick.style && missOf(level) > OWN_LAYOUT_MISS,
    );
    const isSure = offered.length > 0 && best.far.length === 0 && levels.every(({ yardstick }) => yardstick.style);
    if (!hasOnlyOwnHeaders(sheet) || isGross || isSure) sheet.doubt('levels', message, offered.map(answerFor));
    else if (isQuoted && asWritten.far.length > 0)
      sheet.remark(doubt('far-from-mid', farText(sheet, column, asWritten)));
    return asWritten;
  }

  const rivals = (isSignOpen ? signed : trials).filter(
    (trial) =>
      trial !== best &&
      (allows(trial.way) || !allows(best.way)) &&
      JSON.stringify(answerFor(trial).options) !== JSON.stringify(answerFor(best).options),
  );
  if (best.far.length > 0 && (allows(best.way) || !isBetter)) sheet.doubt('levels', farText(sheet, column, best));
  else if (rivals.length > 0 || !allows(best.way))
    sheet.need({
      option: 'columns',
      message: `"${header}" may hold ${[best, ...rivals.slice(0, 2)].map(({ way }) => wayText(way)).join('; or ')}. ${isQuoted ? 'The quotes do not settle it' : 'There are no quotes of its dates to tell by'}. Choose one.`,
      answers: [best, ...rivals.slice(0, 3)].map(answerFor),
    });
  else if (!sheet.isCorrected(column.column))
    sheet.remark(
      assumption(
        'inferred-levels',
        `"${header}" is read as ${wayText(best.way)}. No other reading ${isQuoted ? 'agrees with the quotes' : 'is possible'}.`,
      ),
    );
  return best;
}

/** The entry of each of the column's levels. */
export function settleLevels(sheet: Sheet, column: LevelColumn): (Entry | undefined)[] {
  if (column.levels.length === 0) return [];
  const { way, entries } = chosenTrial(sheet, column);
  const { form, unit } = way;
  sheet.use(column.column, column.isUnwind ? `unwind_${form === 'price' ? form : 'upfront'}` : form);
  if (unit && (form === 'upfront' || form === 'spread') && !sheet.units.some(({ quantity }) => quantity === form)) {
    const isLabelled = sheet.labelUnit(column.column) ?? column.levels[0].unit;
    const basis = sheet.options.units?.[form]
      ? 'chosen'
      : isLabelled
        ? 'label'
        : unit === 'decimal'
          ? 'size'
          : 'layout';
    sheet.units.push({ quantity: form, unit, basis });
    const isTiny =
      form === 'upfront' && column.levels.every(({ value, yardstick }) => Math.abs(value) < 1 && !yardstick.quoted);
    if (basis === 'layout' && isTiny && column.levels.some(({ value }) => value !== 0))
      sheet.remark(
        doubt(
          'suspect-upfront-unit',
          'Upfronts are read in percent, though all are below 1. If they are decimals, choose that unit.',
        ),
      );
  }
  return entries.map((entry, i) =>
    sheet.needs.length > 0
      ? entry
      : (entry ?? sheet.refuse(column.levels[i].row, column.column, `cannot be read among ${wayText(way)}`)),
  );
}
