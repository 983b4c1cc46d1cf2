// The ways in which one column of levels can be meant.
import { fromPrice, tidy } from '../../market/units.ts';
import { toDecimal } from '../cells/numbers.ts';
import { type Unit, UNITS, UPFRONT_SIGNS, type UpfrontSign } from '../types.ts';
import type { Entry, Yardstick } from './yardstick.ts';

/** `quote` is each trade in the form in which the market quotes it. An amount is cash; that of settlement is net of accrued. */
export type Form = 'upfront' | 'price' | 'spread' | 'quote' | 'upfront_amount' | 'settlement_amount';

export interface Way {
  form: Form;
  unit?: Unit;
  sign?: UpfrontSign;
  /** Of an amount. */
  multiple?: number;
}

/** A cell of the column, with the trade that it prices. */
export interface Level {
  row: number;
  id: string;
  value: number;
  /** The cell's own. */
  unit?: Unit;
  multiple?: number;
  isMoney: boolean;
  notional: number;
  /** As stated, and as it would be taken under an upfront. */
  coupon?: number;
  upfrontCoupon?: number;
  yardstick: Yardstick;
}

export const isAmount = (form: Form): boolean => form.endsWith('amount');

/** The likeliest first. */
export function allWays(multiples: number[], amountForm: Form): Way[] {
  const points = (unit: Unit) => UPFRONT_SIGNS.map((sign): Way => ({ form: 'upfront', unit, sign }));
  const [plain, ...signed] = points('percent');
  return [
    plain,
    { form: 'price' },
    ...UNITS.toReversed().map((unit): Way => ({ form: 'spread', unit })),
    ...signed,
    ...points('decimal'),
    ...multiples.flatMap((multiple) => UPFRONT_SIGNS.map((sign): Way => ({ form: amountForm, sign, multiple }))),
    ...points('bp'),
    { form: 'quote' },
  ];
}

/** Misses of less than this, as an upfront, tell nothing. */
export const NOISE = 0.001;

export const isMuchLess = (miss: number, other: number): boolean => 2.5 * miss + NOISE < other;

function asQuoted(level: Level): Entry | undefined {
  const { yardstick, unit } = level;
  const ways: Way[] = [
    { form: 'upfront', unit: 'percent', sign: 'buyer' },
    { form: 'price' },
    { form: 'spread', unit: 'bp' },
  ];
  const read = ways
    .filter(({ form }) => unit === undefined || (unit === 'bp') === (form === 'spread'))
    .flatMap((way) => {
      const entry = entryOf(way, level);
      return entry
        ? [{ entry, isUsual: way.form === (yardstick.style ?? yardstick.custom), ...yardstick.missOf(entry) }]
        : [];
    })
    .sort((a, b) => a.miss - b.miss);
  const near = read.filter(({ miss, isFar }) => !isFar && !isMuchLess(read[0].miss, miss));
  // Another form may be nearer the mid by chance, so the usual one yields only where it is far.
  const usual = read.find(({ isUsual, isFar }) => isUsual && (!isFar || near.length === 0));
  return (usual ?? (near.length === 1 ? near[0] : undefined))?.entry;
}

/** Undefined where the cell cannot be meant that way. */
export function entryOf(way: Way, level: Level): Entry | undefined {
  const { form, sign } = way;
  const { value, notional, yardstick, upfrontCoupon: coupon } = level;
  if (isAmount(form) ? level.unit : level.isMoney) return undefined;
  if (form === 'quote') return asQuoted(level);
  if (form === 'price') return level.unit === 'bp' || value <= 0 ? undefined : { coupon, upfront: fromPrice(value) };
  const decimal = toDecimal(value, level.unit ?? way.unit ?? 'decimal');
  if (form === 'spread') return { coupon: level.coupon, spread: decimal };

  const share = isAmount(form)
    ? (value * (level.multiple ?? way.multiple ?? 1)) / Math.abs(notional * yardstick.outstanding)
    : decimal;
  const rebate = form === 'settlement_amount' ? (coupon ?? 0) * yardstick.accrued : 0;
  const paidBy = (factor: number): Entry => ({ coupon, upfront: tidy(factor * share + rebate) + 0 });
  if (sign !== 'unsigned')
    return paidBy(sign === 'received' ? -Math.sign(notional) : sign === 'paid' ? Math.sign(notional) : 1);
  const [up, down] = [1, -1].map((factor) => yardstick.missOf(paidBy(factor)));
  const isOpen = !yardstick.quoted && !up.isFar && !down.isFar && share !== 0;
  return isOpen ? undefined : paidBy(down.miss < up.miss ? -1 : 1);
}

const UNIT_TEXTS: Record<Unit, string> = { decimal: 'as decimals', percent: 'in percent', bp: 'in basis points' };
const SIGN_TEXTS: Record<UpfrontSign, string> = {
  buyer: 'paid by the buyer',
  received: 'signed as cash, with what you pay negative',
  paid: 'signed as a cost, with what you pay positive',
  unsigned: 'with no sign, which the market then gives',
};

export function wayText({ form, unit = 'percent', sign = 'buyer', multiple = 1 }: Way): string {
  const scale = multiple === 1 ? '' : multiple === 1e3 ? ' in thousands' : ' in millions';
  return {
    upfront: `upfronts ${UNIT_TEXTS[unit]}, ${SIGN_TEXTS[sign]}`,
    price: 'prices, which are 100 less the upfront',
    spread: `spreads ${UNIT_TEXTS[unit]}`,
    quote: 'upfronts, prices or spreads, as the market quotes each trade',
    upfront_amount: `clean upfront amounts${scale}, ${SIGN_TEXTS[sign]}`,
    settlement_amount: `upfront amounts${scale} net of accrued, ${SIGN_TEXTS[sign]}`,
  }[form];
}
