// What happens to a trade after entry: its own marks, and its unwinds.
import { useState } from 'react';
import type { BookTrade } from '../../../book/report.ts';
import { moneyText } from '../../../market/money.ts';
import { type OwnMark, withMarks } from '../../../market/ownMarks.ts';
import { checkPrice } from '../../../market/quotes.ts';
import { checkTrade, sizeLeft, type Trade, unwound } from '../../../market/trade.ts';
import { bpText, fromPrice, MILLION, percentText, toPrice } from '../../../market/units.ts';
import { demand } from '../../../math/errors.ts';
import { DateField } from '../../components/DateField.tsx';
import { FormDialog } from '../../components/FormDialog.tsx';
import { checkAboveZero, NumberField } from '../../components/NumberField.tsx';
import { Select } from '../../components/Select.tsx';
import { changeTrade } from '../../store/trades.ts';

interface Props {
  trade: Trade;
  /** On the book's date, once it has been valued. */
  position?: BookTrade;
  date: string;
}

type FormProps = Props & { onClose(): void };

const STYLES = [
  ['upfront', 'An upfront'],
  ['price', 'A price'],
  ['spread', 'A spread'],
] as const;

function MarkForm({ trade, position, date: asOf, onClose }: FormProps) {
  const [date, setDate] = useState(asOf);
  const [style, setStyle] = useState<(typeof STYLES)[number][0]>('upfront');
  const [upfront, setUpfront] = useState(position?.mark ?? undefined);
  const [spread, setSpread] = useState<number>();
  const submit = () => {
    const mark = style === 'spread' ? { date, spread } : { date, upfront };
    changeTrade(trade.id, withMarks([trade], [{ id: trade.id, ...mark }])[0]);
  };
  return (
    <FormDialog title={`Mark ${trade.id}`} action="Set the mark" onSubmit={submit} onClose={onClose}>
      <DateField label="Mark date" date={date} onChange={setDate} />
      <Select label="Given as" value={style} options={STYLES} onChange={setStyle} />
      {style === 'upfront' && (
        <NumberField label="Your upfront" unit="%" isDeferred precision={6} value={upfront} onChange={setUpfront} />
      )}
      {style === 'price' && (
        <NumberField
          label="Your price"
          isDeferred
          precision={7}
          value={upfront === undefined ? undefined : toPrice(upfront)}
          check={checkPrice}
          onChange={(price) => setUpfront(fromPrice(price))}
        />
      )}
      {style === 'spread' && (
        <NumberField label="Your spread" unit="bp" isDeferred value={spread} onChange={setSpread} />
      )}
      <p className="caption">It holds until you give a newer one, or the contract is quoted on a later date.</p>
    </FormDialog>
  );
}

function UnwindForm({ trade, position, date: asOf, onClose }: FormProps) {
  const [date, setDate] = useState(asOf);
  const [notional, setNotional] = useState(sizeLeft(trade));
  const [upfront, setUpfront] = useState(position?.mark ?? undefined);
  const submit = () => {
    demand(upfront !== undefined, 'Give the upfront at which it was unwound.');
    const changed = unwound(trade, { date, upfront, notional });
    checkTrade({ ...changed, maturity: position?.maturity ?? trade.maturity });
    changeTrade(trade.id, changed);
  };
  return (
    <FormDialog title={`Unwind ${trade.id}`} action="Unwind" onSubmit={submit} onClose={onClose}>
      <DateField label="Unwind date" date={date} onChange={setDate} />
      <NumberField
        label="Notional to unwind"
        unit="m"
        isDeferred
        value={notional / MILLION}
        check={checkAboveZero}
        onChange={(millions) => setNotional(millions * MILLION)}
      />
      <NumberField label="At an upfront of" unit="%" isDeferred precision={6} value={upfront} onChange={setUpfront} />
      <p className="caption">
        {moneyText(sizeLeft(trade), position?.currency)} of its original notional is open. The upfront is clean, and the
        buyer of protection receives it.
      </p>
    </FormDialog>
  );
}

const levelText = ({ upfront, spread = 0 }: OwnMark): string =>
  upfront === undefined ? bpText(spread) : percentText(upfront);

/** Newest first, each with the trade as it would be without it. */
function eventsOf(trade: Trade): { date: string; text: string; without: Trade }[] {
  const { marks = [], partialUnwinds = [], unwind } = trade;
  const less = <Item,>(items: Item[], at: number) => (items.length > 1 ? items.toSpliced(at, 1) : undefined);
  return [
    ...marks.map((mark, at) => ({
      date: mark.date,
      text: `Marked at ${levelText(mark)}`,
      without: { ...trade, marks: less(marks, at) },
    })),
    ...partialUnwinds.map((part, at) => ({
      date: part.date,
      text: `Unwound ${moneyText(part.notional)} at ${levelText(part)}`,
      without: { ...trade, partialUnwinds: less(partialUnwinds, at) },
    })),
    ...(unwind
      ? [{ date: unwind.date, text: `Unwound at ${levelText(unwind)}`, without: { ...trade, unwind: undefined } }]
      : []),
  ].sort((a, b) => b.date.localeCompare(a.date));
}

export function TradeEvents(props: Props) {
  const { trade } = props;
  const [open, setOpen] = useState<'mark' | 'unwind'>();
  const close = () => setOpen(undefined);
  const events = eventsOf(trade);
  return (
    <>
      <div className="buttons">
        <button onClick={() => setOpen('mark')}>Mark…</button>
        {!trade.unwind && <button onClick={() => setOpen('unwind')}>Unwind…</button>}
      </div>
      {events.length > 0 && (
        <ul className="trade-events" aria-label="Marks and unwinds">
          {events.map(({ date, text, without }, at) => (
            <li key={at} className="row">
              <span>
                {text} <span className="muted unbroken">{date}</span>
              </span>
              <button
                className="link"
                aria-label={`Remove: ${text} on ${date}`}
                onClick={() => changeTrade(trade.id, without)}
              >
                Remove
              </button>
            </li>
          ))}
        </ul>
      )}
      {open === 'mark' && <MarkForm {...props} onClose={close} />}
      {open === 'unwind' && <UnwindForm {...props} onClose={close} />}
    </>
  );
}
