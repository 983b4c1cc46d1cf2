import { dequal } from 'dequal';
import { Check } from 'lucide-react';
import type { MouseEvent } from 'react';
import type { Trade } from '../../market/trade.ts';
import { draftsIn, useDrafts } from '../store/drafts.ts';
import { attempt } from '../store/notices.ts';
import { ask, type Question } from '../store/question.ts';
import { bookTrades, removeTrades } from '../store/trades.ts';
import { useWorkspace } from '../store/workspace.ts';
import './ticket.css';

interface Props {
  /** Exactly the legs that are shown. */
  trades: Omit<Trade, 'id'>[];
  /** Their levels are of earlier quotes. */
  isOutOfDate?: boolean;
  /** Makes it a small button with these words, to stand beside a title. */
  label?: string;
  /** What the user must agree to first, if anything. */
  beforeBooking?: Question;
  beforeTakingBack?(booked: Trade[], book: Trade[]): Question | undefined;
}

/** A saved trade has lost its undefined fields. */
const termsOf = (trade: object): unknown => JSON.parse(JSON.stringify({ ...trade, id: undefined }));

/** The latest run of trades in the book that are these legs, whatever has been booked since. */
function bookedAs(legs: Props['trades'], book: Trade[]): Trade[] | undefined {
  const runFrom = (start: number) => book.slice(start, start + legs.length);
  const start = book.findLastIndex(
    ({ notional }, at) => notional === legs[0]?.notional && dequal(runFrom(at).map(termsOf), legs.map(termsOf)),
  );
  return start < 0 ? undefined : runFrom(start);
}

/** A link can appear under the second half of a double click on the button that it replaces. */
const onFirstClick = (act: () => unknown) => (event: MouseEvent) => event.detail <= 1 && act();

const onceAgreed = (question: Question | undefined, act: () => void) =>
  attempt(async () => {
    if (!question || (await ask(question))) act();
  });

/** Books a ticket as one step. It then says so in the same place, so that a second click books nothing twice. */
export function BookTicket({ trades, isOutOfDate, label, beforeBooking, beforeTakingBack }: Props) {
  const inBook = useWorkspace((workspace) => workspace.trades);
  const booked = bookedAs(trades, inBook);
  const hasRefusedText = useDrafts((drafts) => draftsIn(drafts).some(({ isRefused }) => isRefused));
  const book = () => onceAgreed(beforeBooking, () => bookTrades(trades));
  const className = label ? 'book-beside' : 'book-ticket';
  if (!booked)
    return (
      <div className={className}>
        <button className={label ? undefined : 'primary'} disabled={isOutOfDate || hasRefusedText} onClick={book}>
          {label ?? (trades.length > 1 ? `Book ${trades.length} legs` : 'Book this trade')}
        </button>
      </div>
    );
  const takeBack = () => onceAgreed(beforeTakingBack?.(booked, inBook), () => removeTrades(booked.map(({ id }) => id)));
  return (
    <div className={className}>
      <p role="status">
        <Check /> In the book
      </p>
      <button className="link" onClick={onFirstClick(takeBack)}>
        Take it back
      </button>
      <button className="link" disabled={isOutOfDate} onClick={onFirstClick(book)}>
        Book it again
      </button>
    </div>
  );
}
