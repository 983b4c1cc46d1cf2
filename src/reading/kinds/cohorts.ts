import type { Cohort } from '../../market/records.ts';
import { assumption, doubt } from '../../market/remarks.ts';
import { counted } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import type { Sheet } from '../sheet.ts';
import type { Dataset } from '../types.ts';
import { type CountHeader, countReadings, mayBeCount } from './cohortHeaders.ts';
import { cohortKeys, countFigure, figureColumns, holdsPeriods, isYearly, wholeNumber } from './cohortKeys.ts';
import { fitsDefaultRates, readDefaultRates } from './defaultRates.ts';
import type { Layout } from './layout.ts';

type Count = CountHeader & { column: number };

/** Where one group's counts stand. In the long layout the group is empty, and is named row by row. */
interface CountColumns {
  group: string;
  obligors: number;
  defaults: number;
}

const countsIn = (sheet: Sheet): Count[] =>
  figureColumns(sheet).flatMap((column) =>
    countReadings(sheet.headers[column]).map((reading) => ({ ...reading, column })),
  );

/** Each column of defaults, with the columns of obligors whose headers name its group. */
function matches(counts: Count[]): { defaults: Count; group: string; partners: Count[] }[] {
  const obligors = counts.filter(({ holds }) => holds === 'obligors');
  return counts
    .filter(({ holds }) => holds === 'defaults')
    .map((defaults) => {
      const partnersIn = (group: string) =>
        obligors.filter(
          ({ column, groups }) =>
            column !== defaults.column && groups.some((other) => other.toLowerCase() === group.toLowerCase()),
        );
      const group = defaults.groups.find((own) => partnersIn(own).length > 0) ?? defaults.groups.at(-1) ?? '';
      return { defaults, group, partners: partnersIn(group) };
    })
    .filter(({ defaults, partners }) => defaults.isSpelledOut || partners.length > 0);
}

const neverBelow = (sheet: Sheet, obligors: number, defaults: number): boolean =>
  sheet.frame.rows.every((_, row) => {
    const [many, few] = [obligors, defaults].map((column) => countFigure(sheet, row, column)?.value ?? 0);
    return Number.isInteger(many) && many >= few;
  });

const HOW_TO_NAME = 'Head the two columns alike, such as "A obligors" and "A defaults", or set the column aside';

function countColumns(sheet: Sheet): CountColumns[] {
  const counts = countsIn(sheet);
  const found = matches(counts);
  const quoted = (column: number) => `"${sheet.frame.headers[column]}"`;
  const claimed = found.flatMap(({ defaults, partners }) => [defaults, ...partners].map(({ column }) => column));
  const spare = figureColumns(sheet).filter(
    (column) => !claimed.includes(column) && !sheet.roles[column] && mayBeCount(sheet.headers[column]),
  );

  const pairs = found.map(({ defaults: { column: defaults }, group, partners }) => {
    const spelledOut = partners.filter(({ isSpelledOut }) => isSpelledOut);
    const named = (spelledOut.length > 0 ? spelledOut : partners).map(({ column }) => column);
    if (named.length === 1) return { group, obligors: named[0], defaults };
    const ofGroup = (column: number) => !group || sheet.headers[column].split(/[\s_.:()]+/).includes(group);
    const possible = (named.length > 0 ? named : spare.filter(ofGroup)).filter((column) =>
      neverBelow(sheet, column, defaults),
    );
    demand(
      possible.length === 1,
      `${sheet.source}: ${quoted(defaults)} has ${possible.length > 0 ? `more than one possible column of obligors: ${possible.map(quoted).join(', ')}` : 'no column of obligors'}. ${HOW_TO_NAME}.`,
    );
    sheet.remark(
      doubt(
        'guessed-obligors',
        `${quoted(possible[0])} is taken as the obligors of ${quoted(defaults)}, since it is never below them.`,
      ),
    );
    return { group, obligors: possible[0], defaults };
  });

  for (const pair of pairs) {
    const rival = pairs.find(({ obligors }) => obligors === pair.obligors) ?? pair;
    demand(
      rival === pair,
      `${sheet.source}: ${quoted(rival.defaults)} and ${quoted(pair.defaults)} could both be the defaults of ${quoted(pair.obligors)}. ${HOW_TO_NAME}.`,
    );
  }
  for (const { column, isSpelledOut, groups } of counts)
    demand(
      !isSpelledOut || claimed.includes(column) || (pairs.length > 0 && groups.includes('')),
      `${sheet.source}: ${quoted(column)} has no column of defaults. ${HOW_TO_NAME}.`,
    );
  return pairs;
}

function readCounts(sheet: Sheet): Dataset {
  const columnsByGroup = countColumns(sheet);
  const keyOf = cohortKeys(sheet);
  const cohorts: Cohort[] = [];
  let empty = 0;
  for (let row = 0; row < sheet.rowCount; row++) {
    for (const columns of columnsByGroup) {
      const obligors = wholeNumber(sheet, row, sheet.use(columns.obligors, 'obligors'));
      const counts = wholeNumber(sheet, row, sheet.use(columns.defaults, 'defaults'));
      if (obligors === undefined && counts === undefined) {
        empty++;
        continue;
      }
      if (obligors === undefined) sheet.refuse(row, columns.obligors, 'is not a count of obligors');
      const defaults = counts ?? sheet.refuse(row, columns.defaults, 'is not a count of defaults. Write 0 for none');
      if (defaults > obligors)
        sheet.refuse(row, columns.defaults, `is more defaults than the ${counted(obligors, 'obligor')}`);
      cohorts.push({ ...keyOf(row, columns.group), obligors, defaults });
    }
  }
  if (empty > 0) sheet.remark(assumption('empty-cohorts', `${counted(empty, 'cohort')} with no counts left out.`));
  demand(cohorts.length > 0, `${sheet.source} has no counts.`);
  return { kind: 'cohorts', cohorts: cohorts.sort((a, b) => a.year - b.year) };
}

/** Initials such as N and D could be tickers, so they count only in a yearly table. */
function hasPairs(sheet: Sheet): boolean {
  if (sheet.find('obligors') !== undefined && sheet.find('defaults', 'defaulted') !== undefined) return true;
  if (!holdsPeriods(sheet) && sheet.find('year') === undefined) return false;
  const paired = matches(countsIn(sheet)).filter(({ partners }) => partners.length > 0);
  return paired.some(({ defaults }) => defaults.isSpelledOut) || (paired.length > 0 && isYearly(sheet));
}

/** Yearly counts that lack their other half are claimed too, so that they are refused as what they are. */
const hasLoneCounts = (sheet: Sheet): boolean =>
  isYearly(sheet) &&
  countsIn(sheet).some(({ isSpelledOut, column }) => isSpelledOut && sheet.roles[column] !== 'defaulted');

export const cohorts: Layout = {
  kind: 'cohorts',
  fits: (sheet) => hasPairs(sheet) || fitsDefaultRates(sheet) || hasLoneCounts(sheet),
  read: (sheet) => (!hasPairs(sheet) && fitsDefaultRates(sheet) ? readDefaultRates(sheet) : readCounts(sheet)),
};
