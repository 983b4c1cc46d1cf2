import { useId } from 'react';
import { withTrueMinus } from '../../market/money.ts';
import { Term } from '../glossary/Term.tsx';

interface Props {
  label: string;
  value: number;
  /** The value in words, with its unit. */
  text: string;
  range: [min: number, max: number, step: number];
  onChange(value: number): void;
  /** When the pointer or the key is let go. */
  onRelease?(): void;
}

export function Slider({ label, value, text, range: [min, max, step], onChange, onRelease }: Props) {
  const id = useId();
  return (
    <div className="slider">
      <label htmlFor={id}>
        <Term text={label} isLabel />
      </label>
      <span aria-hidden>{withTrueMinus(text)}</span>
      <input
        id={id}
        type="range"
        {...{ min, max, step, value }}
        aria-valuetext={text}
        onChange={(event) => onChange(Number(event.target.value))}
        onPointerUp={onRelease}
        onPointerCancel={onRelease}
        onKeyUp={onRelease}
        onBlur={onRelease}
      />
    </div>
  );
}
