// Each row's spreads and upfronts, by tenor.
import type { PoolName } from '../../market/buildPool.ts';
import { checkPrice } from '../../market/quotes.ts';
import { assumption } from '../../market/remarks.ts';
import { normalTenor } from '../../market/tenor.ts';
import { fromPrice, tidy } from '../../market/units.ts';
import { preferring, unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { fieldOf } from '../cells/fields.ts';
import { tenorOfHeader, wordsOf } from '../cells/headers.ts';
import { toDecimal } from '../cells/numbers.ts';
import { isStandardTenor } from '../layout/lines.ts';
import { Sheet } from '../sheet.ts';
import { decimalColumns, labelledFigure, NAME_SPREADS, type UnitRule, UPFRONTS } from '../units.ts';
import { checkBareTenor, holdsCoupons } from './sense.ts';

const NAME_UPFRONTS: UnitRule = { ...UPFRONTS, believable: { ...UPFRONTS.believable, bp: undefined } };
const USUAL_TENOR = '5Y';

/** A header of bare numbers has been found to be an axis. They are years unless they are those of the calendar. */
export function tenorColumns(sheet: Sheet): { column: number; tenor: string }[] {
  return sheet.columns.flatMap((column) => {
    const header = sheet.headers[column];
    const tenor =
      tenorOfHeader(header) ??
      (isStandardTenor(Number(header.replace(',', '.'))) ? normalTenor(header.replace(',', '.')) : undefined);
    return tenor ? [{ column, tenor }] : [];
  });
}

/** The columns that could hold a name's one spread: the likeliest sort that there is. A bid comes with its offer. */
export function spreadColumns(sheet: Sheet): number[] {
  const numeric = sheet.columns.filter((column) => sheet.holdsNumbers(column) || sheet.roles[column] === 'spread');
  const sorts = [
    (column: number) => sheet.roles[column] === 'spread',
    (column: number) =>
      sheet.roles[column] === 'quote' ||
      (sheet.roles[column] !== 'price' && ['mid', 'close'].includes(fieldOf(sheet.headers[column]) ?? '')),
    (column: number) =>
      !sheet.roles[column] &&
      /\b(spread|sprd)\b/.test(wordsOf(sheet.headers[column])) &&
      !/\b(change|chg|high|low)\b/.test(wordsOf(sheet.headers[column])),
    (column: number) => ['bid', 'ask'].includes(fieldOf(sheet.headers[column]) ?? ''),
  ];
  const found = sorts.map((isOfSort) => numeric.filter(isOfSort)).find((columns) => columns.length > 0) ?? [];
  return found.some((column) => sheet.isCorrected(column))
    ? found.filter((column) => sheet.isCorrected(column))
    : preferring(found, (column) => !holdsCoupons(sheet, column));
}

function takeSpreads(sheet: Sheet): (number | undefined)[] {
  const columns = spreadColumns(sheet);
  if (columns.length === 0) return [undefined];
  const sides = unique(columns.map((column) => fieldOf(sheet.headers[column])));
  const isTwoSided = columns.length === 2 && sides.includes('bid') && sides.includes('ask');
  const [first] = preferring(
    columns,
    (column) => sheet.headers[column] === 'spread' || fieldOf(sheet.headers[column]) === 'mid',
  );
  if (isTwoSided) sheet.remark(assumption('mid-of-bid-and-offer', 'The spreads are midway between bid and offer.'));
  else {
    if (fieldOf(sheet.headers[first]) !== 'mid')
      sheet.askAmong('spread', [first, ...columns.filter((column) => column !== first)]);
    if (sheet.roles[first] !== 'spread')
      sheet.remark(assumption('chosen-field', `"${sheet.headers[first]}" is taken as the spread.`));
    if (
      sheet.rowCount > 3 &&
      holdsCoupons(sheet, first) &&
      sheet.find('upfront', 'price') === undefined &&
      !sheet.isCorrected(first) &&
      sheet.headers[first] !== 'spread'
    )
      sheet.doubt(
        'spreads',
        `"${sheet.headers[first]}" is read as the spreads, but holds nothing but standard coupons.`,
      );
  }
  return (isTwoSided ? columns : [first]).map((column) => sheet.use(column, 'spread'));
}

type Quotes = Pick<PoolName, 'spreads' | 'upfronts' | 'coupon'>;

/** Each row's clean upfront and its coupon, where it is quoted in points or as a price. */
function upfrontsByRow(sheet: Sheet): ({ upfront: number; coupon: number } | undefined)[] {
  const coupons = sheet.find('coupon');
  const [points, prices] = [sheet.take('upfront'), coupons === undefined ? undefined : sheet.take('price')];
  if ((points ?? prices) === undefined) return [];
  sheet.use(coupons, 'coupon');
  const [upfronts] = decimalColumns(sheet, NAME_UPFRONTS, [points], true);
  return sheet.frame.rows.map((_, row) => {
    const price = sheet.figure(row, prices)?.value;
    if (price !== undefined) sheet.atRow(row, () => checkPrice(price));
    const upfront = upfronts[row] ?? (price === undefined ? undefined : fromPrice(price));
    const coupon = labelledFigure(sheet, row, coupons);
    if (upfront === undefined || (upfront === 0 && !coupon)) return undefined;
    if (!coupon) sheet.refuse(row, points, 'is an upfront with no coupon. Add a coupon column, in basis points');
    return {
      upfront,
      coupon: toDecimal(
        coupon.value,
        coupon.unit ?? (coupon.value < 0.2 ? 'decimal' : coupon.value < 20 ? 'percent' : 'bp'),
      ),
    };
  });
}

/** Each row's quotes by tenor, from a column a tenor or from one column of spreads. An upfront comes before a spread. */
export function quotesByRow(sheet: Sheet): Quotes[] {
  const across = tenorColumns(sheet);
  const repeated = across.find(({ tenor }, i) => across.findIndex((other) => other.tenor === tenor) !== i);
  demand(!repeated, `${sheet.source} has two columns for ${repeated?.tenor}. Set one of them to be ignored.`);
  const columns = across.length > 0 ? across.map(({ column, tenor }) => sheet.use(column, tenor)) : takeSpreads(sheet);
  const tenors = across.length > 0 ? undefined : sheet.take('tenor', 'maturity');
  const { tenor: lone = across.length === 1 ? across[0].tenor : USUAL_TENOR } = sheet.options;
  const upfronts = upfrontsByRow(sheet);
  if (across.length > 1 && upfronts.some(Boolean))
    sheet.remark(assumption('assumed-upfront-tenor', `The upfronts have no tenor and are taken as ${lone}.`));
  if (across.length === 0 && tenors === undefined)
    sheet.remark(
      assumption(
        'assumed-spread-tenor',
        `The spreads have no tenor and are taken as ${lone}, so each name's hazard rate is flat.`,
      ),
    );
  const isOwnHeader = sheet.headers.includes('name') && across.length > 0;
  const byColumn = decimalColumns(sheet, NAME_SPREADS, columns, isOwnHeader);
  const midOf = (bid?: number, row = 0, offer = byColumn[1][row]) =>
    bid === undefined || offer === undefined ? (bid ?? offer) : tidy((bid + offer) / 2);
  const spreads =
    across.length === 0 && columns.length > 1 ? [byColumn[0].map((bid, row) => midOf(bid, row))] : byColumn;

  return sheet.frame.rows.map((_, row) => {
    const rowTenor = () => {
      if (tenors === undefined) return lone;
      const tenor =
        normalTenor(sheet.text(row, tenors).replace(',', '.')) ??
        tenorOfHeader(sheet.text(row, tenors)) ??
        sheet.refuse(row, tenors, 'is not a tenor such as 5Y');
      checkBareTenor(sheet, row, tenors, tenor);
      return tenor;
    };
    const quoted = columns.slice(0, spreads.length).flatMap((column, i): [string, number][] => {
      const spread = spreads[i][row];
      if (spread !== undefined && spread < 0) sheet.refuse(row, column, 'is a negative spread');
      return spread === undefined ? [] : [[across[i]?.tenor ?? rowTenor(), spread]];
    });
    const { upfront, coupon } = upfronts[row] ?? {};
    if (upfront === undefined) return { spreads: Object.fromEntries(quoted) };
    return {
      spreads: Object.fromEntries(quoted.filter(([tenor]) => tenor !== rowTenor())),
      upfronts: { [rowTenor()]: upfront },
      coupon,
    };
  });
}
