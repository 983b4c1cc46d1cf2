import { identify } from '../../market/indices/names.ts';
import { usualCoupon } from '../../market/indices/trancheCoupons.ts';
import type { QuoteSet } from '../../market/quotes.ts';
import { bpText } from '../../market/units.ts';
import type { Workspace } from '../../workspace/schema.ts';
import { correct, type PendingTable } from './pending.ts';

interface Props {
  table: PendingTable;
  set: QuoteSet;
  indices: Workspace['indices'];
}

/** A vendor's spread and upfront are linked by its own annuity, so the two readings give different marks. */
export function BothWays({ table, set, indices }: Props) {
  const { options, reading } = table;
  const has = (code: string) => reading.remarks.some((remark) => remark.code === code);
  const offer = (text: string, label: string, coupon?: number) => (
    <div className="move">
      <p>Some tranches are given both as a spread and as an upfront. {text}</p>
      <button onClick={() => correct(table, { ...options, coupon })}>{label}</button>
    </div>
  );
  if (has('spread-over-upfront')) {
    const { coupon } = usualCoupon(set.tranches[0], { ...set, family: identify(set, indices).family });
    const text = 'The spreads are used, so marks can differ from the file’s upfronts.';
    return offer(text, `Use the upfronts, over ${bpText(coupon, 0)}`, coupon);
  }
  return (
    has('upfront-over-spread') &&
    options.coupon !== undefined &&
    offer(`The upfronts are used, over ${bpText(options.coupon, 0)}.`, 'Use the spreads')
  );
}
