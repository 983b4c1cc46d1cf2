import { useId } from 'react';
import { Term } from '../glossary/Term.tsx';

/** A value that is its own label, or a value and a label. */
export type Choice<Value> = (Value & string) | readonly [Value, string];

interface Props<Value> {
  label: string;
  isLabelUnseen?: boolean;
  value: Value;
  options: readonly Choice<NoInfer<Value>>[];
  onChange(value: NoInfer<Value>): void;
}

/** Among a screen's inputs, a longer choice goes beneath its label, where it is not clipped. */
const LONGEST_BESIDE_LABEL = 16;

export function Select<Value extends string | number | null | undefined>({
  label,
  isLabelUnseen,
  value,
  options,
  onChange,
}: Props<Value>) {
  const id = useId();
  const choices = options.map((option): readonly [Value, string] =>
    typeof option === 'string' ? [option, option] : option,
  );
  const at = choices.findIndex(([choice]) => choice === value);
  const layout = (choices[at]?.[1].length ?? 0) > LONGEST_BESIDE_LABEL ? 'field wordy' : 'field';
  return (
    <div className={isLabelUnseen ? 'bare-field' : layout}>
      <label htmlFor={id} className={isLabelUnseen ? 'unseen' : undefined}>
        {isLabelUnseen ? label : <Term text={label} chosen={choices[at]?.[1]} isLabel />}
      </label>
      <select id={id} value={at} onChange={(event) => onChange(choices[Number(event.target.value)][0])}>
        {choices.map(([, text], i) => (
          <option key={i} value={i}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
