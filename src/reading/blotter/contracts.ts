// What each trade is on: its index, series, term and strikes, from their own columns or an instrument's name.
import { dayOf, partsOf } from '../../market/dates.ts';
import { identify, indexLabel, type IndexName } from '../../market/indices/names.ts';
import { type Strikes, trancheLabel } from '../../market/quotes.ts';
import { assumption, doubt } from '../../market/remarks.ts';
import { normalTenor } from '../../market/tenor.ts';
import { isWholePool, type Trade } from '../../market/trade.ts';
import { tidy } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { tenorWithin } from '../cells/headers.ts';
import {
  type Instrument,
  maturityOfMonth,
  namesAnIndex,
  namesTwoContracts,
  parseInstrument,
  strikesWithin,
} from '../cells/instruments.ts';
import { parseTrancheLabel, trancheFromExcelDate } from '../cells/tranches.ts';
import { clueTo, indexClue } from '../kinds/context.ts';
import { STRIKES } from '../kinds/quoteRows.ts';
import type { Sheet } from '../sheet.ts';
import { decimalColumns } from '../units.ts';
import { isOwnLayout, type TradeColumns } from './columns.ts';
import { bySection } from './rows.ts';

export type Contract = Pick<
  Trade,
  'index' | 'series' | 'tenor' | 'maturity' | 'attach' | 'detach' | 'pool' | 'names' | 'name'
>;

type Named = Instrument & IndexName;

const WHOLE_POOL: Strikes = { attach: 0, detach: 1 };
const NO_TRANCHE = /^(index|idx|cds|full|whole|untranched|single name|delta|hedge|index hedge)$/i;
const OTHER_PRODUCT =
  /\b(swaptions?|options?|straddle|(payer|receiver) \d+|trs|total return|irs|interest rate swap|futures?|bonds?)\b/i;
const PRODUCT_HEADER = /product|instrument|security|asset|type|descr/i;

export function instrumentsByRow(
  sheet: Sheet,
  { index: column, series: serieses, name }: TradeColumns,
  rows: 'trades' | 'defaults' = 'trades',
): Named[] {
  const { indices, quotes, index: supplied } = sheet.options;
  const quoted = sheet.options.quoted ?? quotes?.map(({ index }) => index);
  const keyOf = (index: string) => identify({ index }, indices).key;
  const quotedKeys = new Set([...new Set(quoted)].map(keyOf));
  const parsed = (text: string): Named => {
    const instrument = parseInstrument(text);
    // An index of the user's own may have a tenor or strikes in its name.
    const isOwnName = quotedKeys.has(keyOf(text)) && keyOf(text) !== keyOf(instrument.index);
    return isOwnName ? { index: text, isTranche: false } : instrument;
  };
  const sections = bySection(sheet, (text) =>
    namesAnIndex(text) && identify(parsed(text), indices).family?.name === keyOf(parsed(text).index)
      ? parsed(text)
      : undefined,
  );
  const clue =
    column === undefined && supplied === undefined && !sections.every(Boolean) ? indexClue(sheet) : undefined;
  if (clue)
    sheet.remark(
      assumption('inferred-index', `The index, ${indexLabel(clue.value)}, is taken from the ${clue.where}.`),
    );
  const whole = supplied === undefined ? clue && { ...clue.value, isTranche: false } : parsed(supplied);
  demand(
    column !== undefined || whole || sections.every(Boolean),
    `${sheet.source}: the ${rows} need an index column, to say which index they are of.`,
  );
  const descriptions = sheet.columns.filter(
    (own) => own !== column && (own === name || !sheet.used.has(own)) && sheet.natureOf(own) === 'index',
  );

  return sheet.frame.rows.map((_, row) => {
    const text = sheet.text(row, column);
    let named = text
      ? parsed(text)
      : ((supplied === undefined ? sections[row] : undefined) ?? whole ?? sheet.refuse(row, column, 'is not an index'));
    const { family, key } = identify(named, indices);
    if (!family && !quotedKeys.has(key)) {
      if (quoted)
        sheet.refuse(row, column, 'is not a known index, one of your own, or one with quotes. Load its quotes first');
      sheet.remark(
        doubt(
          'unknown-index',
          `${named.index} is not a known index, so only quotes of that name go with its ${rows}.`,
          { index: named.index },
        ),
      );
    }
    for (const other of descriptions) {
      const more = parsed(sheet.text(row, other));
      const { series, family: own } = identify(more, indices);
      if (!own || (series === undefined && !more.strikes && !more.tenor)) continue;
      const stated = identify(named, indices).series;
      const isBrand = /^(cdx|itraxx)$/i.test(named.index);
      if ((own !== family && !isBrand) || (stated ?? series) !== (series ?? stated))
        sheet.refuse(row, other, `is not ${indexLabel(named)}, which the same row names`);
      sheet.use(other, 'instrument');
      named = {
        index: own === family ? named.index : own.name,
        series: named.series ?? (own === family && stated !== undefined ? undefined : series),
        tenor: named.tenor ?? more.tenor,
        maturity: named.maturity ?? more.maturity,
        strikes: named.strikes ?? more.strikes,
        isTranche: named.isTranche || more.isTranche,
      };
    }
    const written = sheet.stated(row, serieses);
    const series =
      written &&
      (Number(/^(?:s|series)? ?(\d{1,3})(?:[.,]0+| ?v\d+)?$/i.exec(written)?.[1]) ||
        sheet.refuse(row, serieses, 'is not a series'));
    if (series && series !== (identify({ index: named.index }, indices).series ?? series))
      sheet.refuse(row, serieses, `is not the series of ${named.index}`);
    return { ...named, series: series || named.series };
  });
}

function labelledStrikes(sheet: Sheet, row: number, column: number | undefined): Strikes | undefined {
  const label = sheet.stated(row, column);
  if (label === undefined) return undefined;
  if (NO_TRANCHE.test(label)) return WHOLE_POOL;
  const strikes =
    parseTrancheLabel(label)?.strikes ??
    (/^\d+%? ?[/x] ?\d+%?$/.test(label) ? strikesWithin(label)?.strikes : undefined);
  const mended = strikes ? undefined : trancheFromExcelDate(label);
  if (mended)
    sheet.remark(
      doubt(
        'labels-were-dates',
        'Some tranche labels had been turned into dates by a spreadsheet, and are read as the strikes that they were. Check them.',
      ),
    );
  return strikes ?? mended;
}

function strikesByRow(sheet: Sheet, columns: TradeColumns, instruments: Named[]): Strikes[] {
  const { attach: lows, detach: highs, tranche: labels } = columns;
  const widths = highs === undefined ? sheet.use(columns.width, 'width') : undefined;
  const [attaches, detaches, thicknesses] = decimalColumns(sheet, STRIKES, [lows, highs, widths], true);
  const sections = bySection(sheet, (text) =>
    /%|tranche|equity|mezz|senior|^\d+-\d+$/i.test(text)
      ? parseInstrument(text).strikes
      : /^index( trades| hedges?)?$/i.test(text)
        ? WHOLE_POOL
        : undefined,
  );
  const free = sheet.columns.filter((column) => !sheet.used.has(column));
  const hasNone = (lows ?? highs ?? labels) === undefined;
  if (hasNone && instruments.every(({ strikes }, row) => !strikes && !sections[row]))
    sheet.remark(
      assumption('no-strikes', 'There are no strikes, so each trade is on the whole index, or on its name.'),
    );

  return instruments.map((instrument, row) => {
    const [attach, width] = [attaches[row], thicknesses[row]];
    const detach = detaches[row] ?? (attach === undefined || width === undefined ? undefined : tidy(attach + width));
    if ((attach === undefined) !== (detach === undefined))
      sheet.refuse(
        row,
        attach === undefined ? (lows ?? highs) : (highs ?? lows),
        'leaves the tranche with only one strike',
      );
    // Some systems fill an index trade's strikes with zeros.
    const own =
      attach === undefined || detach === undefined || (attach === 0 && detach === 0 && !isOwnLayout(sheet))
        ? undefined
        : { attach, detach };
    const labelled = labelledStrikes(sheet, row, labels);
    const [first, ...others] = [own, labelled, instrument.strikes].filter((strikes) => strikes !== undefined);
    const other = others.find((strikes) => trancheLabel(strikes) !== trancheLabel(first));
    demand(
      !other,
      `${sheet.place(row)} gives two tranches, ${first && trancheLabel(first)} and ${other && trancheLabel(other)}. Keep one.`,
    );
    if (first) return first;
    if (sheet.stated(row, labels)) sheet.refuse(row, labels, 'is not a tranche such as 3-6%');
    const section = hasNone ? sections[row] : undefined;
    if (section) return section;
    if (instrument.isTranche) sheet.refuse(row, columns.index, 'is a tranche with no strikes. Write them as 3-6%');
    const said = free.find((column) => {
      const text = sheet.text(row, column);
      const { isTranche, strikes } = parseInstrument(text);
      return hasNone
        ? (isTranche && !/book|desk|portfolio|fund|strategy/i.test(sheet.headers[column])) ||
            (strikes && text.includes('%'))
        : isTranche && /product|type/i.test(sheet.headers[column]);
    });
    if (said !== undefined)
      sheet.askWhat(
        said,
        `In ${sheet.spot(row, said)}, "${sheet.text(row, said).slice(0, 60)}" speaks of a tranche, and the row has no strikes.`,
        ['tranche'],
      );
    return WHOLE_POOL;
  });
}

function maturityAt(sheet: Sheet, row: number, column: number | undefined, text: string): string {
  const date = maturityOfMonth(text) ?? sheet.date(row, column);
  const { month, day } = partsOf(dayOf(date));
  if (day !== 1 || month % 3 !== 0 || isOwnLayout(sheet)) return date;
  sheet.remark(
    assumption(
      'maturity-of-month',
      'A maturity on the first of a month, as a spreadsheet makes of "Dec-29", is read as the 20th.',
    ),
  );
  return `${date.slice(0, 8)}20`;
}

function refuseOtherProducts(sheet: Sheet, { index, tranche }: TradeColumns): void {
  for (const column of isOwnLayout(sheet) ? [] : [index, tranche]) {
    const row = sheet.frame.rows.findIndex((_, at) => namesTwoContracts(sheet.text(at, column)));
    if (row >= 0) sheet.refuse(row, column, 'names two contracts. Give each leg a row of its own');
  }
  const hasOptions = sheet.headers.some((header) => /option/i.test(header));
  for (const column of sheet.columns.filter((own) => own === index || PRODUCT_HEADER.test(sheet.headers[own]))) {
    const isOption = (text: string) =>
      OTHER_PRODUCT.test(text) || /^(put|call|puto)$/i.test(text) || (hasOptions && /^(payer|receiver)$/i.test(text));
    const row = sheet.frame.rows.findIndex((_, at) => isOption(sheet.text(at, column)));
    if (row >= 0) sheet.refuse(row, column, 'is no tranche, index or single-name CDS. Take that row out');
  }
}

export function contractsOf(sheet: Sheet, columns: TradeColumns): Contract[] {
  for (const role of [
    'index',
    'series',
    'maturity',
    'tenor',
    'attach',
    'detach',
    'tranche',
    'pool',
    'names',
    'name',
  ] as const)
    sheet.use(columns[role], role);
  refuseOtherProducts(sheet, columns);
  const instruments = instrumentsByRow(sheet, columns);
  const strikes = strikesByRow(sheet, columns, instruments);
  const titleTenor = (columns.maturity ?? columns.tenor) === undefined ? clueTo(sheet, tenorWithin) : undefined;
  const nameAt = (row: number) => {
    const name = sheet.stated(row, columns.name);
    return name && !namesAnIndex(name) ? name : undefined;
  };
  // A tranche has no one name, so names beside tranches are those of books, people or strategies.
  const areNames = isOwnLayout(sheet) || strikes.every((own, row) => isWholePool(own) || !nameAt(row));
  if (!areNames && columns.name !== undefined) sheet.used.delete(columns.name);

  return instruments.map(({ index, series, ...instrument }, row) => {
    const [end, term] = [sheet.stated(row, columns.maturity), sheet.stated(row, columns.tenor)];
    const endAsTenor = end && /\p{L}$|^\d\d?$/u.test(end) ? normalTenor(end) : undefined;
    const maturity = end && !endAsTenor ? maturityAt(sheet, row, columns.maturity, end) : instrument.maturity;
    const stated = term
      ? (normalTenor(term) ?? sheet.refuse(row, columns.tenor, 'is not a tenor such as 5Y'))
      : endAsTenor;
    const tenor = stated ?? (maturity ? undefined : (instrument.tenor ?? titleTenor?.value));
    if (titleTenor && !maturity && !instrument.tenor)
      sheet.remark(
        assumption('inferred-tenor', `There is no maturity column: ${tenor} is taken from the ${titleTenor.where}.`),
      );
    const names = sheet.figure(row, columns.names)?.value;
    if (names !== undefined && !(Number.isInteger(names) && names > 0))
      sheet.refuse(row, columns.names, 'is not a number of names');
    return {
      index,
      series,
      tenor,
      maturity,
      ...strikes[row],
      pool: sheet.stated(row, columns.pool),
      names,
      name: areNames ? nameAt(row) : undefined,
    };
  });
}
