import { BUY_PROTECTION, moneyColumn, SELL_PROTECTION } from '../../tables/columns.ts';
import { type ShownCell, shownCell } from '../../tables/shownCells.ts';

/** The side of a trade. It belongs under or beside the word "Protection", which a screen reader hears in any case. */
export function Side({ side }: { side: 'buy' | 'sell' }) {
  return (
    <span className={`side ${side}`} title={side === 'buy' ? BUY_PROTECTION : SELL_PROTECTION}>
      {side === 'buy' ? 'Buy' : 'Sell'}
      <span className="unseen"> protection</span>
    </span>
  );
}

export function Cell({ text, whole, tone }: ShownCell) {
  if (tone === 'buy' || tone === 'sell') return <Side side={tone} />;
  if (!tone && !whole) return text;
  return (
    <span className={tone} title={whole}>
      {text}
    </span>
  );
}

/** An amount outside a table, with the whole figure on hover. */
export function Money({ amount, currency, isSigned }: { amount: number; currency?: string; isSigned?: boolean }) {
  return <Cell {...shownCell({ ...moneyColumn<number>('', (own) => own, currency), isSigned }, amount)} />;
}
