import type { ReactNode } from 'react';
import type { TicketFigures } from '../../book/ticket/ticket.ts';
import { moneyText } from '../../market/money.ts';
import { percentText } from '../../market/units.ts';
import { tailText } from '../../tables/ticketResults.ts';
import { Money } from '../components/Cell.tsx';
import { Term } from '../glossary/Term.tsx';
import { OutcomeBars } from './OutcomeBars.tsx';

interface Props {
  /** Until there are any, it keeps their room, so that the button beneath does not move from under a click. */
  figures?: TicketFigures & { modelGap?: number };
  confidence: number;
  hasView: boolean;
  currency?: string;
  /** They are for earlier inputs. */
  isStale?: boolean;
}

/** Neither a rare loss nor a rare gain is rounded away. */
function chanceText(chance: number): string {
  if (chance > 0 && chance < 0.005) return 'under 1%';
  return chance < 1 - 1e-6 && chance >= 0.995 ? 'over 99%' : percentText(chance, 0);
}

/** What a ticket may make and lose, and how it will be marked. */
export function TicketOutlook({ figures, confidence, hasView, currency, isStale }: Props) {
  if (!figures)
    return (
      <p className="ticket-outlook muted" aria-busy>
        Drawing its outcomes…
      </p>
    );
  const { expectedProfit, chanceOfLoss, shortfall, histogram, upfront, carry, indexEquivalent, dayOneProfit } = figures;
  const signed = (amount: number) => <Money amount={amount} currency={currency} isSigned />;
  const bought = (amount: number) => (
    <>
      {amount < 0 ? 'sold' : 'bought'} <Money amount={Math.abs(amount)} currency={currency} />
    </>
  );
  const bothTails = `Under your view ${moneyText(-shortfall.view, currency)}, and under the market ${moneyText(-shortfall.market, currency)}. The worse is shown.`;
  const rows: [name: string, value: ReactNode, hint?: string][] = [
    ['Chance of a loss', chanceText(chanceOfLoss)],
    [
      `Worst ${tailText(confidence)} of outcomes`,
      signed(-Math.max(shortfall.view, shortfall.market)),
      hasView ? bothTails : undefined,
    ],
    ['Upfront', signed(upfront), 'Clean of accrued, and received where it is positive.'],
    ['Coupons, a year', signed(carry)],
    ['Index equivalent', indexEquivalent === null ? 'none' : bought(indexEquivalent)],
    ['Day-one profit, as marked', dayOneProfit === null ? 'none' : signed(dayOneProfit)],
  ];
  return (
    <div className={isStale ? 'ticket-outlook stale' : 'ticket-outlook'} aria-busy={isStale === true}>
      <p className="muted">Expected profit, {hasView ? 'under your view' : 'with no view'}</p>
      <p className="expected">
        {signed(expectedProfit)}
        {hasView && figures.modelGap !== undefined && (
          <small className="muted">
            <Term text="Model gap" />, not counted: {signed(figures.modelGap)}
          </small>
        )}
      </p>
      <OutcomeBars {...{ histogram, currency }} />
      <dl>
        {rows.map(([name, value, hint]) => (
          <div key={name} title={hint}>
            <dt>
              <Term text={name} />
            </dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
