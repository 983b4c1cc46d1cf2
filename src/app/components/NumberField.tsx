import { unitScale } from '../../tables/columns.ts';
import { demand } from '../../math/errors.ts';
import { type FieldProps, TextField } from './TextField.tsx';
import { typedFigure } from './typedFigure.ts';

interface Props extends FieldProps {
  /** A decimal, shown and typed in the unit. */
  value: number | undefined;
  /** Significant digits, for a value that was computed and not typed. */
  precision?: number;
  /** `check` and `onChange` throw to refuse a value. */
  check?(value: number): unknown;
  onChange(value: number): void;
  /** Lets the field be empty. */
  onClear?(): void;
}

export const checkAboveZero = (value: number): void => demand(value > 0, 'It must be above zero.');

export function NumberField({ value, precision = 15, check, onChange, onClear, ...field }: Props) {
  const scale = unitScale(field.unit);
  const commit = (text: string) => {
    if (text === '' && onClear) return onClear();
    const typed = typedFigure(text, field.unit);
    check?.(typed);
    onChange(typed);
  };
  return (
    <TextField
      {...field}
      isNumeric
      text={value === undefined ? '' : String(Number((value * scale).toPrecision(precision)))}
      onCommit={commit}
    />
  );
}
