// Each trade's running coupon, as far as the file states it.
import { STANDARD_COUPONS_BEGIN } from '../../market/indices/families.ts';
import { assumption } from '../../market/remarks.ts';
import type { Trade } from '../../market/trade.ts';
import { bpText } from '../../market/units.ts';
import { toDecimal } from '../cells/numbers.ts';
import { isStandardCoupon } from '../kinds/sense.ts';
import type { Sheet } from '../sheet.ts';
import { type Unit, UNITS } from '../types.ts';
import { BOOK_SPREADS, labelledFigure, settleUnit, UNIT_NAMES, type UnitRule } from '../units.ts';
import { isOwnLayout } from './columns.ts';

const COUPONS: UnitRule = { ...BOOK_SPREADS, quantity: 'coupon', subject: 'Coupons' };
/** Since coupons were made standard, an upfront over less or more than these is a slip. */
const USUAL = { least: 0.001, most: 0.2 };

function writtenCoupons(sheet: Sheet, column: number | undefined) {
  const figures = sheet.frame.rows.map((_, row) => labelledFigure(sheet, row, column));
  const values = figures.flatMap((figure) => figure?.value || []);
  const standardIn = UNITS.find(
    (unit) => values.length > 0 && values.every((value) => isStandardCoupon(toDecimal(value, unit))),
  );
  return { figures, standardIn };
}

/** "1.00" is a standard coupon in percent, and none in basis points. */
export function couponsOf(sheet: Sheet, column: number | undefined): (number | undefined)[] {
  const { figures, standardIn } = writtenCoupons(sheet, sheet.use(column, 'coupon'));
  const { coupon, spread } = sheet.options.units ?? {};
  const chosen = coupon ?? spread;
  const isBare = figures.some((figure) => figure && !figure.unit);
  // The unit of spreads has always served for coupons, and still does where they are standard in no other.
  const unit: Unit | undefined = coupon ?? (isBare ? standardIn : undefined) ?? chosen;
  if (!unit) {
    const convert = settleUnit(sheet, COUPONS, figures, true);
    return figures.map((figure) => figure && convert(figure));
  }
  if (column !== undefined)
    sheet.units.push({
      quantity: 'coupon',
      unit,
      basis: unit === chosen ? 'chosen' : unit === 'bp' ? 'layout' : 'size',
    });
  if (unit !== chosen && unit !== 'bp')
    sheet.remark(
      assumption(
        'inferred-coupon-unit',
        `Coupons are read as ${UNIT_NAMES[unit]}, which makes them the standard ones.`,
      ),
    );
  return figures.map(
    (figure) => figure && toDecimal(figure.value, (figure.isUnitFromHeader && coupon ? coupon : figure.unit) ?? unit),
  );
}

export function checkCoupons(sheet: Sheet, column: number | undefined, trades: Trade[]): void {
  const row = trades.findIndex(({ coupon = 0, upfront, date }) => {
    const isThin = coupon > 0 && coupon < USUAL.least && date >= STANDARD_COUPONS_BEGIN && upfront !== 0;
    return coupon > USUAL.most || (isThin && !isOwnLayout(sheet));
  });
  if (row < 0 || column === undefined || sheet.options.units?.coupon) return;
  const { standardIn: unit } = writtenCoupons(sheet, column);
  const { id, coupon = 0 } = trades[row];
  sheet.doubt(
    'coupons',
    `${id} has an odd coupon: "${sheet.text(row, column)}" in ${sheet.spot(row, column)} is ${bpText(coupon)}.${unit ? ` The coupons are more likely in ${UNIT_NAMES[unit]}.` : ''}`,
    unit ? [{ label: `In ${UNIT_NAMES[unit]}`, options: { units: { coupon: unit } } }] : [],
  );
}
