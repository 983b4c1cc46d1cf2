// Which index, date and tenor each row of quotes belongs to, and on what terms.
import { identify, indexLabel, type IndexName } from '../../market/indices/names.ts';
import { maturityOf } from '../../market/indices/terms.ts';
import { identityOf, UNNAMED_INDEX, type IndexDay, type IndexLevel } from '../../market/quotes.ts';
import { assumption, doubt } from '../../market/remarks.ts';
import { normalTenor } from '../../market/tenor.ts';
import { someOf } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { dateWithin } from '../cells/dates.ts';
import { tenorWithin } from '../cells/headers.ts';
import { isMissing, looksNumeric, toDecimal } from '../cells/numbers.ts';
import { Sheet } from '../sheet.ts';
import type { Unit } from '../types.ts';
import { labelledFigure } from '../units.ts';
import { clueTo, currencyIn, filledDown, indexClue } from './context.ts';
import { unnamedKeyColumn } from './quoteRows.ts';
import { checkBareTenor } from './sense.ts';

export type SetKey = Omit<IndexDay, keyof IndexLevel | 'indexCurve' | 'live'>;

/** Stand-ins that let the rest of a file be checked while a date or tenor is still to be supplied. */
const PENDING = { date: '1900-01-01', tenor: '5Y' };
const NUMBERED = /^(?:s|series|v|version)?\.? ?(\d{1,3})(?:[.,]0+)?$/i;

/** What the user supplied, or else what the titles or the file's path say. */
function fromContext(sheet: Sheet, option: 'date' | 'tenor', within: (text: string) => string | undefined): string {
  const supplied = sheet.options[option];
  if (supplied) return supplied;
  const { value = within(sheet.table.source), where = "file's name" } = clueTo(sheet, within) ?? {};
  if (value)
    sheet.remark(
      assumption(`inferred-${option}`, `There is no ${option} column: ${value} is taken from the ${where}.`),
    );
  else sheet.need({ option, message: `The quotes have no ${option}. Supply it.` });
  return value ?? PENDING[option];
}

/** A column of tickers is the index's where they are those of known indices. */
function tickerColumn(sheet: Sheet): number | undefined {
  const column = sheet.find('name');
  return sheet.holds(column, (index) => identify({ index }, sheet.options.indices).family) ? column : undefined;
}

/** Each row's index: from its columns, with what the title or the file's name adds. */
function namesByRow(sheet: Sheet): (row: number, set: Pick<IndexDay, 'date' | 'tenor'>) => IndexName {
  const { indices, index: supplied } = sheet.options;
  const isWords = (column: number) =>
    !sheet.used.has(column) && !sheet.holds(column, (text) => NUMBERED.test(text) || looksNumeric(text));
  const [column = tickerColumn(sheet)] = (['index', 'series'] as const).flatMap((role) =>
    sheet.columns.filter((at) => sheet.roles[at] === role && isWords(at)),
  );
  sheet.use(column, 'index');
  const spellings = new Map<string, string>();
  const names = filledDown(sheet, column, (row) => {
    // A no-break space in one row must not make it another index.
    const name = sheet.text(row, column).replace(/\s+/g, ' ');
    return spellings.get(name.toLowerCase()) ?? (spellings.set(name.toLowerCase(), name) && name);
  });
  const [series, versions] = (['series', 'version'] as const).map((role) => {
    const own = sheet.use(
      sheet.columns.find((at) => sheet.roles[at] === role && at !== column),
      role,
    );
    return sheet.frame.rows.map((_, row) => {
      const text = sheet.text(row, own);
      const number = Number(NUMBERED.exec(text)?.[1]) || identify({ index: text }, indices)[role];
      return isMissing(text) ? undefined : (number ?? sheet.refuse(row, own, `is not a ${role}`));
    });
  });
  const clue = indexClue(sheet);

  return (row, set) => {
    const written = names[row] ?? supplied;
    const own = { index: written ?? clue?.value.index ?? UNNAMED_INDEX, series: series[row], version: versions[row] };
    const identity = identify(own, indices);
    const isAbout =
      clue && (written === undefined || (clue.where === 'title' && identify(clue.value, indices).key === identity.key));
    if (!isAbout || identity.series !== undefined) return own;
    const named = { ...own, series: clue.value.series, version: own.version ?? clue.value.version };
    // A number in a file's name may be no series at all.
    const isLongGone = clue.where !== 'title' && maturityOf({ ...named, ...set, tenor: '10Y' }, indices) <= set.date;
    if (isLongGone)
      sheet.remark(
        doubt(
          'series-in-file-name',
          `The ${named.series} in the file's name is not taken for a series: that one had matured.`,
        ),
      );
    else if (named.series !== undefined || (written === undefined && !/^(CDX|iTraxx)$/.test(own.index)))
      sheet.remark(assumption('inferred-index', `The index, ${indexLabel(named)}, is taken from the ${clue.where}.`));
    return isLongGone ? own : named;
  };
}

/** A relative of a known index has terms of its own, which only the user can give. */
export function askAboutRelatives(sheet: Sheet, keys: SetKey[]): void {
  const { indices } = sheet.options;
  const relatives = new Map(
    keys.flatMap((key) => {
      const { stem, parent } = identify(key, indices);
      return parent ? [[stem, parent] as const] : [];
    }),
  );
  if (relatives.size === 0 || sheet.options.accept?.includes('index')) return;
  const parents = someOf(unique([...relatives.values()].map(({ name }) => name)));
  const alike = [...relatives].map(
    ([name, { names, recovery, coupon, currency, quotedAs, rollDay, anchor, yearlyTranchesFrom }]) => ({
      name,
      names,
      recovery,
      coupon,
      currency,
      quotedAs,
      rollDay,
      anchor,
      yearlyTranchesFrom,
    }),
  );
  sheet.need({
    option: 'accept',
    message: `${someOf([...relatives.keys()])} is not a known index, and may differ from ${parents} in size, recovery and coupon. Define it as an index of your own, or say how to price it.`,
    answers: [
      { label: `Define it with the terms of ${parents}, to change under Data`, options: { indices: alike } },
      { label: 'Price it as 125 names at 40%', options: { accept: ['index'] } },
    ],
  });
}

/** Each row's factor, losses, coupon and currency, where it has them. */
function termsByRow(sheet: Sheet): (row: number) => Partial<SetKey> {
  const [factors, losses, coupons, currencies] = (
    ['factor', 'cumulative_loss', 'index_coupon', 'currency'] as const
  ).map((role) => sheet.take(role));
  const decimal = (row: number, column: number | undefined, usual: Unit) => {
    const figure = labelledFigure(sheet, row, column);
    return figure && toDecimal(figure.value, figure.unit ?? usual);
  };
  return (row) => {
    const [factor, cumulativeLoss] = [decimal(row, factors, 'decimal'), decimal(row, losses, 'percent')];
    if (factor !== undefined && !(factor > 0 && factor <= 1))
      sheet.refuse(
        row,
        factors,
        'is not a factor, which is the surviving share of the notional: above 0 and at most 1',
      );
    if (cumulativeLoss && factor !== undefined && cumulativeLoss < 0.02 * (1 - factor))
      sheet.remark(
        doubt(
          'suspect-loss-unit',
          'The cumulative loss is read in percent, and then means a recovery above 98%. Is it a decimal?',
        ),
      );
    return {
      factor,
      cumulativeLoss,
      indexCoupon: decimal(row, coupons, 'bp'),
      currency: currencyIn(sheet, row, currencies),
    };
  };
}

/** Each row's set. An empty cell repeats the one above, as under merged cells. */
export function setKeys(sheet: Sheet): SetKey[] {
  const dates = sheet.use(sheet.find('date') ?? unnamedKeyColumn(sheet, 'dates'), 'date');
  const ends = sheet.find('maturity');
  const endsAreTenors = sheet.holds(ends, normalTenor);
  const tenors = sheet.use(sheet.find('tenor') ?? (endsAreTenors ? ends : unnamedKeyColumn(sheet, 'tenors')), 'tenor');
  const maturities = endsAreTenors ? undefined : sheet.use(ends, 'maturity');
  const [nameOf, termsOf] = [namesByRow(sheet), termsByRow(sheet)] as const;
  const indices = sheet.find('index') ?? tickerColumn(sheet);
  sheet.settleDates(dates, maturities);

  let key: SetKey | undefined;
  return sheet.frame.rows.map((_, row) => {
    const has = (column?: number) => sheet.text(row, column) !== '';
    const date = has(dates) ? sheet.date(row, dates) : (key?.date ?? fromContext(sheet, 'date', dateWithin));
    const maturity = has(maturities) ? sheet.date(row, maturities) : undefined;
    if (maturity && maturity <= date && sheet.needs.length === 0)
      sheet.refuse(row, maturities, `is not after the date of the quote, ${date}`);
    let tenor = key?.tenor;
    if (has(tenors))
      tenor = normalTenor(sheet.text(row, tenors)) ?? sheet.refuse(row, tenors, 'is not a tenor such as 5Y');
    else if (maturity && tenors === undefined)
      tenor =
        sheet.options.tenor ?? `${Math.max(1, Math.round((Date.parse(maturity) - Date.parse(date)) / 3.15576e10))}Y`;
    else if (tenors === undefined) tenor = sheet.options.tenor ?? tenorWithin(sheet.text(row, indices)) ?? tenor;
    if (has(tenors) && tenor) checkBareTenor(sheet, row, tenors, tenor);
    tenor ??= fromContext(sheet, 'tenor', tenorWithin);
    const name = nameOf(row, { date, tenor });
    // A series that is written once stands for the rest of its index and date.
    const series = name.series ?? (key?.date === date && key.index === name.index ? key.series : undefined);
    return (key = { date, ...name, series, tenor, maturity, ...termsOf(row) });
  });
}

const TERM_ROLES = {
  maturity: 'maturity',
  version: 'version',
  factor: 'factor',
  cumulativeLoss: 'cumulative_loss',
  indexCoupon: 'index_coupon',
  currency: 'currency',
} as const;

/** The key of a set's rows. Each term may stand in any of them, but must be the same in all. */
export function keyOfGroup(sheet: Sheet, keys: SetKey[], group: { row: number }[]): SetKey {
  const terms = (Object.keys(TERM_ROLES) as (keyof typeof TERM_ROLES)[]).map((term) => {
    const [first, ...rest] = group.filter(({ row }) => keys[row][term] !== undefined);
    const value = first && keys[first.row][term];
    const odd = rest.find(({ row }) => keys[row][term] !== value);
    const role = TERM_ROLES[term];
    if (odd)
      sheet.refuse(
        odd.row,
        sheet.find(role),
        `differs from the ${role.replace('_', ' ')} of the same quote set, in ${sheet.rowName(first.row)}`,
      );
    return [term, value];
  });
  return { ...identityOf(keys[group[0].row]), ...Object.fromEntries(terms.filter(([, value]) => value !== undefined)) };
}
