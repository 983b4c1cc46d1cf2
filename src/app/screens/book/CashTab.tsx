import cash from '../../../analyses/cash/analysis.ts';
import { Cards } from '../../parts/Cards.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { BookFrame } from './BookFrame.tsx';

const STEPS = [
  {
    text: 'Coupons are paid quarterly, ACT/360, on the notional outstanding. The buyer of protection pays the whole first coupon, and receives what had accrued when the trade was made.',
  },
  {
    text: 'Expected amounts are the marking model’s, at the odds that the market prices, so together they are worth the trade’s mark. They are not a forecast.',
  },
];

export function CashTab() {
  const view = useAnalysis(cash);
  return (
    <BookFrame of={view} steps={STEPS}>
      <Cards of={view} ids={Object.keys(cash.parts)} />
    </BookFrame>
  );
}
