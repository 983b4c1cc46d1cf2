import { datedText, type DayMarket, dayTermsText } from '../../market/days/marketOn.ts';
import { openPopover } from './Popover.tsx';

/** The terms, pool and curve that a screen's results rest on. */
export function MarketLine({ market }: { market: DayMarket }) {
  const { set, terms, curve, options } = market;
  const isUnknown = terms.family === undefined && options.conventions !== 'textbook';
  return (
    <p className="market-line wide">
      <span className="terms">
        {isUnknown && `${set.index} is not a known index: `}
        {dayTermsText(market)}
        {curve && `; discounted on ${datedText(curve, set.date)}`}.
      </span>{' '}
      <button className="link" onClick={() => openPopover('settings')}>
        Change terms
      </button>
    </p>
  );
}
