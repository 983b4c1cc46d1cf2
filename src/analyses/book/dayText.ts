// A day's profit in words.
import { type BookDay, PROFIT_PARTS } from '../../book/ledger.ts';
import { moneyText } from '../../market/money.ts';
import { sum } from '../../math/arrays.ts';

type Cause = (typeof PROFIT_PARTS)[number];

const CAUSE_NAMES: Record<Cause, string> = {
  carry: 'carry',
  time: 'the passing of time',
  rates: 'rates',
  spread: 'spreads',
  defaults: 'defaults',
  correlation: 'correlation',
  trading: 'trading',
};

/** Those that round to some money, the largest first. */
export const causesOf = (day: BookDay): Cause[] =>
  PROFIT_PARTS.filter((cause) => Math.abs(day[cause]) >= 0.5).sort((a, b) => Math.abs(day[b]) - Math.abs(day[a]));

export const profitText = ({ profit, currency }: BookDay): string =>
  `${profit <= -0.5 ? 'lost' : 'made'} ${moneyText(Math.abs(profit), currency)}`;

/** The two largest, and a third where those two alone would turn a loss into a gain, or a gain into a loss. */
export function causesText(day: BookDay): string {
  const causes = causesOf(day);
  const isMisleading = sum(causes.slice(0, 2).map((cause) => day[cause])) * day.profit < 0;
  const told = causes
    .slice(0, isMisleading ? 3 : 2)
    .map(
      (cause) =>
        `${CAUSE_NAMES[cause]} ${day[cause] < 0 ? 'cost' : 'earned'} ${moneyText(Math.abs(day[cause]), day.currency)}`,
    );
  return told.map((text, at) => (at > 0 && at === told.length - 1 ? `and ${text}` : text)).join(', ');
}
