import type { Histogram } from '../../book/ticket/prospects.ts';
import { signedMoneyText } from '../../market/money.ts';
import { percentText } from '../../market/units.ts';
import { extent } from '../../math/arrays.ts';

/** Zero is labelled only between these shares of the width, clear of the labels at the ends. */
const ROOM_FOR_ZERO = { from: 0.18, to: 0.65 };
const SMALLEST_SHOWN = 5e-5;

/** The chance of each profit. Heights are square roots, so that rare outcomes still show. */
export function OutcomeBars({ histogram, currency }: { histogram: Histogram; currency?: string }) {
  const { edges, width, chances } = histogram;
  const last = edges.length - 1;
  const { high } = extent(chances);
  const money = (amount: number) => signedMoneyText(amount, currency);
  const zeroAt = -edges[0] / (width * edges.length);
  const rangeOf = (bin: number) => {
    if (bin === last) return `${money(edges[bin])} or more`;
    return bin === 0 ? `${money(edges[1])} or worse` : `${money(edges[bin])} to ${money(edges[bin + 1])}`;
  };
  const likeliest = chances.indexOf(high);
  return (
    <div
      className="outcome-bars"
      role="img"
      aria-label={`The chance of each profit. The likeliest is ${rangeOf(likeliest)}, at ${percentText(high, 0)}.`}
    >
      <div className="bars">
        {chances.map((chance, bin) => (
          <span key={bin} title={`${rangeOf(bin)}: ${percentText(chance, 1)}`}>
            {chance > SMALLEST_SHOWN && (
              <i
                className={edges[bin] < 0 ? 'lost' : 'made'}
                style={{ height: `${100 * Math.sqrt(chance / high)}%` }}
              />
            )}
          </span>
        ))}
      </div>
      <div className="ends">
        <span>{money(edges[0])}</span>
        {zeroAt > ROOM_FOR_ZERO.from && zeroAt < ROOM_FOR_ZERO.to && (
          <span className="zero" style={{ left: `${100 * zeroAt}%` }}>
            0
          </span>
        )}
        <span>{edges[last] === 0 ? 'a gain' : rangeOf(last)}</span>
      </div>
    </div>
  );
}
