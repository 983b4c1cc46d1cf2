import { X } from 'lucide-react';
import type { Leg } from '../../book/ticket/instruments.ts';
import { MILLION, tidy, toBp } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { Side } from '../components/Cell.tsx';
import { checkAboveZero, NumberField } from '../components/NumberField.tsx';
import './ticket.css';

interface Props {
  legs: Leg[];
  /** The labels of legs that are there to cut the others' risk. */
  hedges?: string[];
  onSize(leg: Leg, notional: number): void;
  /** With no level, the leg goes back to the market's. */
  onLevel(leg: Leg, level?: number): void;
  onRemove?(leg: Leg): void;
}

const checkUpfront = (upfront: number): void => demand(Math.abs(upfront) <= 1, 'That is more than the notional.');

const TYPED_DIGITS = 6;

/** A level that was typed shows as it was, and a model's to a thousandth of a point or a hundredth of a basis point. */
const shownLevel = ({ level, style }: Leg): number =>
  Number(level.toPrecision(TYPED_DIGITS)) === level ? level : Number(level.toFixed(style === 'spread' ? 6 : 5));

/** Each leg's side, size and level, all of which can be changed. */
export function TicketLegs({ legs, hedges, onSize, onLevel, onRemove }: Props) {
  return (
    <table className="ticket-legs" aria-label="Legs">
      <thead>
        <tr>
          <th scope="col" colSpan={2}>
            Protection
          </th>
          <th scope="col" className="number">
            Size
          </th>
          <th scope="col" className="number" colSpan={onRemove ? 2 : 1}>
            At
          </th>
        </tr>
      </thead>
      <tbody>
        {legs.map((leg) => {
          const { label, notional, style, level, coupon } = leg;
          const unit = style === 'spread' ? 'bp' : '%';
          const isAllRunning = style === 'spread' && coupon === level;
          const notes = [hedges?.includes(label) && 'hedge', !isAllRunning && `${toBp(coupon)} bp coupon`];
          return (
            <tr key={label}>
              <td>
                <button
                  className="quiet flip"
                  aria-label={`${notional > 0 ? 'Buy' : 'Sell'} protection on ${label}: change the side`}
                  onClick={() => onSize(leg, -notional)}
                >
                  <Side side={notional > 0 ? 'buy' : 'sell'} />
                </button>
              </td>
              <th scope="row">
                {label}
                <small>{notes.filter(Boolean).join(', ')}</small>
              </th>
              <td data-unit="m">
                <NumberField
                  label={`Size of ${label}`}
                  isLabelUnseen
                  isDeferred
                  unit="m"
                  value={Math.abs(notional) / MILLION}
                  check={checkAboveZero}
                  onChange={(millions) => onSize(leg, tidy(Math.sign(notional) * millions * MILLION))}
                />
              </td>
              <td data-unit={unit}>
                <NumberField
                  label={`${style === 'spread' ? 'Spread' : 'Upfront'} of ${label}`}
                  isLabelUnseen
                  isDeferred
                  unit={unit}
                  precision={TYPED_DIGITS}
                  value={shownLevel(leg)}
                  check={style === 'spread' ? checkAboveZero : checkUpfront}
                  onChange={(typed) => onLevel(leg, Number(typed.toPrecision(TYPED_DIGITS)))}
                  onClear={() => onLevel(leg)}
                />
              </td>
              {onRemove && (
                <td>
                  <button className="icon" aria-label={`Remove ${label}`} onClick={() => onRemove(leg)}>
                    <X />
                  </button>
                </td>
              )}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
