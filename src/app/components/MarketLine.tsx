import { datedText, type DayMarket, dayTermsText } from '../../market/days/marketOn.ts';
import { textsOf } from '../../market/remarks.ts';
import { Notes } from './Notes.tsx';

/** The terms, pool and curve that the results below rest on, and any reason to doubt them. */
export function MarketLine({ market }: { market: DayMarket }) {
  const { set, terms, curve, options } = market;
  const isUnknown = terms.family === undefined && options.conventions !== 'textbook';
  return (
    <>
      <p className="market-line wide">
        <span className="terms">
          {isUnknown && `${set.index} is not a known index: `}
          {dayTermsText(market)}
          {curve && `; discounted on ${datedText(curve, set.date)}`}.
        </span>{' '}
        <button className="link" popoverTarget="settings">
          Change terms
        </button>
      </p>
      <Notes notes={textsOf(market.remarks)} isWarning />
    </>
  );
}
