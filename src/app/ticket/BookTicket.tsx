import { dequal } from 'dequal';
import { Check } from 'lucide-react';
import type { Trade } from '../../market/trade.ts';
import { draftsIn, useDrafts } from '../store/drafts.ts';
import { attempt } from '../store/notices.ts';
import { bookTrades, removeTrades } from '../store/trades.ts';
import { useWorkspace } from '../store/workspace.ts';

interface Props {
  /** Exactly the legs that are shown. */
  trades: Omit<Trade, 'id'>[];
  /** Their levels are of earlier quotes. */
  isOutOfDate?: boolean;
}

/** A saved trade has lost its undefined fields. */
const termsOf = (trade: object): unknown => JSON.parse(JSON.stringify({ ...trade, id: undefined }));

/** Books a ticket as one step. It then says so in the same place, so that a second click books nothing twice. */
export function BookTicket({ trades, isOutOfDate }: Props) {
  const latest = useWorkspace((workspace) => workspace.trades).slice(-trades.length);
  const hasRefusedText = useDrafts((drafts) => draftsIn(drafts).some(({ isRefused }) => isRefused));
  const isBooked = dequal(latest.map(termsOf), trades.map(termsOf));
  const book = () => attempt(async () => bookTrades(trades));
  if (!isBooked)
    return (
      <div className="book-ticket">
        <button className="primary" disabled={isOutOfDate || hasRefusedText} onClick={book}>
          {trades.length > 1 ? `Book ${trades.length} legs` : 'Book this trade'}
        </button>
      </div>
    );
  return (
    <div className="book-ticket">
      <p role="status">
        <Check /> In the book
      </p>
      <button className="link" onClick={() => removeTrades(latest.map(({ id }) => id))}>
        Take it back
      </button>
      <button className="link" disabled={isOutOfDate} onClick={book}>
        Book it again
      </button>
    </div>
  );
}
