import { checkName, type PoolName } from '../../market/buildPool.ts';
import { normalTenor, tenorYears } from '../../market/tenor.ts';
import { counted, someOf } from '../../market/units.ts';
import { groupBy, unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { roleOf, tenorOfHeader } from '../cells/headers.ts';
import { isMissing, looksNumeric } from '../cells/numbers.ts';
import { checkNameCount } from '../limits.ts';
import type { Sheet } from '../sheet.ts';
import type { Dataset } from '../types.ts';
import { decimalColumns, NAME_SPREADS, type UnitRule } from '../units.ts';
import type { Layout } from './layout.ts';

const RECOVERIES: UnitRule = {
  quantity: 'recovery',
  subject: 'Recoveries',
  usual: 'percent',
  telltale: 'largest',
  believable: { decimal: [0, 1.0001], percent: [1.0001, Infinity] },
};
const USUAL_TENOR = '5Y';
const SENIOR = /^(snr|sen|sr)/i;
const YES = /^(1|y|yes|true|x|ja|wahr|defaulted)$/i;
const NO = /^(0|n|no|false|nein|falsch)$/i;

/** Bare numbers count as years only when the table is headed as tenors, or the user says that it is a pool. */
function tenorColumns(sheet: Sheet): { column: number; tenor: string }[] {
  const takesBareYears = ['tenor', 'maturity', 'name'].includes(sheet.roles[0] ?? '') || sheet.options.kind === 'pool';
  return sheet.columns.flatMap((column) => {
    const header = sheet.headers[column];
    const tenor = tenorOfHeader(header) ?? (takesBareYears ? normalTenor(header.replace(',', '.')) : undefined);
    return tenor ? [{ column, tenor }] : [];
  });
}

function nameColumn(sheet: Sheet): number | undefined {
  const isWords = (text: string) => !looksNumeric(text);
  const isFree = (column: number) => !sheet.roles[column] || (column === 0 && sheet.roles[0] !== 'date');
  return (
    sheet.find('name') ??
    sheet.columns.find((column) => isFree(column) && sheet.holds(column, isWords) && !sheet.holdsDates(column))
  );
}

function fits(sheet: Sheet): boolean {
  const names = nameColumn(sheet);
  const isCurve = (text: string) => tenorOfHeader(text) ?? roleOf(text) === 'rate';
  if (names === undefined || (sheet.roles[names] !== 'name' && sheet.holds(names, isCurve))) return false;
  const dates = sheet.find('date');
  const isHistory = dates !== undefined && sheet.frame.rows.some((row) => row[dates] !== sheet.text(0, dates));
  return (
    tenorColumns(sheet).length > 0 ||
    (sheet.find('spread') !== undefined && (!isHistory || sheet.options.kind === 'pool'))
  );
}

/** Each row's spreads by tenor, from a column a tenor or from one column of spreads. */
function spreadsByRow(sheet: Sheet): Record<string, number>[] {
  const across = tenorColumns(sheet);
  const repeated = across.find(({ tenor }, i) => across.findIndex((other) => other.tenor === tenor) !== i);
  demand(!repeated, `${sheet.source} has two columns for ${repeated?.tenor}. Set one of them to be ignored.`);
  const columns =
    across.length > 0 ? across.map(({ column, tenor }) => sheet.use(column, tenor)) : [sheet.take('spread')];
  const tenors = across.length > 0 ? undefined : sheet.take('tenor', 'maturity');
  const { tenor: lone = USUAL_TENOR } = sheet.options;
  if (across.length === 0 && tenors === undefined)
    sheet.note(`The spreads have no tenor and are taken as ${lone}, so each name's hazard rate is flat.`);
  const isOwnHeader = sheet.headers.includes('name') && across.length > 0;
  const spreads = decimalColumns(sheet, NAME_SPREADS, columns, isOwnHeader);

  return sheet.frame.rows.map((_, row) => {
    const rowTenor = () =>
      tenors === undefined
        ? lone
        : (normalTenor(sheet.text(row, tenors)) ?? sheet.refuse(row, tenors, 'is not a tenor such as 5Y'));
    const quoted = columns.flatMap((column, i): [string, number][] => {
      const spread = spreads[i][row];
      if (spread !== undefined && spread < 0) sheet.refuse(row, column, 'is a negative spread');
      return spread === undefined ? [] : [[across[i]?.tenor ?? rowTenor(), spread]];
    });
    return Object.fromEntries(quoted);
  });
}

/** Of the rows of a name quoted in several tiers, currencies or clauses: the chosen, else senior and then the commonest. */
function contractChooser(sheet: Sheet): (rows: number[]) => number[] {
  const criteria = (['tier', 'currency', 'clause'] as const).flatMap((role) => {
    const column = sheet.take(role);
    if (column === undefined) return [];
    const textOf = (row: number) => sheet.text(row, column).toUpperCase();
    const counts = groupBy(sheet.frame.rows.keys(), textOf);
    const chosen = role === 'clause' ? undefined : sheet.options[role]?.toUpperCase();
    demand(
      !chosen || counts.has(chosen),
      `${sheet.source} has no ${role} ${chosen}. It has ${someOf([...counts.keys()], 10)}.`,
    );
    const rank = (text: string) =>
      (text === chosen ? 2e9 : 0) + (role === 'tier' && SENIOR.test(text) ? 1e9 : 0) + (counts.get(text)?.length ?? 0);
    return [{ role, textOf, rank }];
  });
  return (all) =>
    criteria.reduce((rows, { role, textOf, rank }) => {
      const [best, ...others] = unique(rows.map(textOf)).sort((a, b) => rank(b) - rank(a));
      if (others.length > 0)
        sheet.note(
          `Where a name is quoted under more than one ${role}, ${best} is used before ${others.sort().join(' and ')}.`,
        );
      return rows.filter((row) => textOf(row) === best);
    }, all);
}

function isDefaulted(sheet: Sheet, row: number, column: number | undefined): boolean {
  const text = sheet.text(row, column);
  if (isMissing(text) || NO.test(text)) return false;
  return YES.test(text) || sheet.refuse(row, column, 'is neither yes nor no');
}

function read(sheet: Sheet): Dataset {
  const names = sheet.use(nameColumn(sheet), 'name');
  const rowsByName = groupBy(
    sheet.frame.rows.keys(),
    (row) => sheet.text(row, names) || sheet.refuse(row, names, 'is not a name'),
  );
  checkNameCount(sheet.source, 'pool', rowsByName.size);
  const spreads = spreadsByRow(sheet);
  const [notionals, sectors, defaults] = [
    sheet.take('notional'),
    sheet.take('sector'),
    sheet.take('defaulted', 'defaults'),
  ];
  const [recoveries] = decimalColumns(sheet, RECOVERIES, [sheet.take('recovery')], true);
  const choose = contractChooser(sheet);
  const hasNotionals = sheet.holdsNumbers(notionals);

  const unquoted: string[] = [];
  const pool = [...rowsByName].flatMap(([name, all]): PoolName[] => {
    const rows = choose(all);
    const [row] = rows;
    const merged: Record<string, number> = {};
    for (const other of rows) {
      for (const [tenor, spread] of Object.entries(spreads[other])) {
        demand(
          (merged[tenor] ?? spread) === spread,
          `${sheet.source}, ${sheet.rowName(row)} and ${sheet.rowName(other)}: two different ${tenor} spreads for ${name}. Keep one.`,
        );
        if (tenor in merged) sheet.note(`${name} is listed twice with the same spreads, and counts once.`);
        merged[tenor] = spread;
      }
    }
    const defaulted = isDefaulted(sheet, row, defaults);
    if (!defaulted && Object.keys(merged).length === 0) {
      unquoted.push(name);
      return [];
    }
    const entry: PoolName = {
      name,
      notional:
        sheet.figure(row, notionals)?.value ??
        (hasNotionals ? sheet.refuse(row, notionals, 'is not a notional, and other names have one') : undefined),
      recovery: recoveries[row],
      sector: sheet.text(row, sectors) || undefined,
      defaulted: defaulted || undefined,
      spreads: Object.fromEntries(Object.entries(merged).sort(([a], [b]) => tenorYears(a) - tenorYears(b))),
    };
    if (sheet.needs.length === 0) sheet.atRow(row, () => checkName(entry));
    return [entry];
  });
  if (unquoted.length > 0)
    sheet.note(`${counted(unquoted.length, 'name')} with no spread left out: ${someOf(unquoted)}.`);
  const tenorCount = unique(pool.flatMap((entry) => Object.keys(entry.spreads))).length;
  const holed = pool
    .filter((entry) => !entry.defaulted && Object.keys(entry.spreads).length < tenorCount)
    .map(({ name }) => name);
  if (holed.length > 0) sheet.note(`Curves with a tenor missing are built from their other tenors: ${someOf(holed)}.`);
  demand(pool.length > 0, `${sheet.source} has no name with a spread.`);
  return { kind: 'pool', names: pool };
}

export const pool: Layout = {
  kind: 'pool',
  fits,
  read,
  checkSize(top, lines) {
    const hasOneRowAName = top.find('tenor', 'maturity', 'tier', 'currency', 'clause') === undefined;
    // Half the lines, in case every other one is empty.
    if (hasOneRowAName) checkNameCount(top.source, 'pool', lines / 2);
  },
};
