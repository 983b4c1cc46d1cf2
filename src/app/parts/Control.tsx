import { lazy, Suspense } from 'react';
import { type Choice, faultIn } from '../../analyses/core/options.ts';
import type { Analysis, ParametersOf } from '../../analyses/core/record.ts';
import type { Strikes } from '../../market/quotes.ts';
import { tidy } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { unitScale } from '../../tables/columns.ts';
import { Checkbox } from '../components/Checkbox.tsx';
import { NumberField } from '../components/NumberField.tsx';
import { Select } from '../components/Select.tsx';
import { Slider } from '../components/Slider.tsx';
import { TextField } from '../components/TextField.tsx';
import type { View } from './useAnalysis.ts';

interface Props<Some extends Analysis> {
  of: View<Some>;
  id: keyof ParametersOf<Some> & string;
  isLabelUnseen?: boolean;
}

/** The first screen has no use for the reader of tranche lists. */
const TranchesField = lazy(async () => ({ default: (await import('../components/TranchesField.tsx')).TranchesField }));

/** An option's usual control. One whose choices come from the data is absent while there are none. */
export function Control<Some extends Analysis>({ of: view, id, isLabelUnseen }: Props<Some>) {
  const option = view.analysis.options[id];
  const { label, kind, unit, slider, placeholder, isDeferred } = option;
  const field = { label, isLabelUnseen, unit, placeholder, isDeferred };
  const value: unknown = view.parameters[id];
  const isOptional = option.default === undefined;
  const change = (next: unknown) => {
    const fault = faultIn(option, next);
    demand(fault === undefined, `${fault}.`);
    view.change({ [id]: next } as Partial<ParametersOf<Some>>);
  };

  const offer = view.offers[id];
  if (kind === 'tranches')
    return (
      <Suspense>
        <TranchesField label={label} value={(value ?? offer?.inUse ?? []) as Strikes[]} onChange={change} />
      </Suspense>
    );
  if (kind === 'structured' || (Object.hasOwn(view.offers, id) && !offer)) return null;
  const unset: Choice = [undefined, placeholder ?? 'Not chosen'];
  const choices =
    offer?.among ?? (kind === 'choice' && isOptional ? [unset, ...(option.choices ?? [])] : option.choices);
  if (choices) {
    const inUse = offer ? offer.inUse : value;
    const all = choices.some(([own]) => own === inUse) ? choices : [...choices, [inUse, String(inUse)] as const];
    const place = all.findIndex(([own]) => own === inUse);
    const onChange = (at: number) => change(all[at][0]);
    return slider === 'choices' ? (
      <Slider {...{ label, onChange }} value={place} text={all[place][1]} range={[0, all.length - 1, 1]} />
    ) : (
      <Select<number>
        {...{ label, isLabelUnseen, onChange }}
        value={place}
        options={all.map(([, text], at) => [at, text])}
      />
    );
  }
  if (kind === 'toggle') return <Checkbox {...{ label, isLabelUnseen }} isChecked={value === true} onChange={change} />;
  if (kind === 'text') {
    const commit = (text: string) => change(text === '' && isOptional ? undefined : (option.normalise?.(text) ?? text));
    return <TextField {...field} text={String(value ?? '')} onCommit={commit} />;
  }
  const figure = typeof value === 'number' ? value : undefined;
  if (Array.isArray(slider) && figure !== undefined) {
    const text = `${tidy(figure * unitScale(unit))}${unit === '%' ? unit : ` ${unit ?? ''}`}`.trim();
    return <Slider {...{ label, text }} value={figure} range={slider} onChange={change} />;
  }
  const onClear = isOptional ? () => change(undefined) : undefined;
  return <NumberField {...field} onClear={onClear} value={figure} onChange={change} />;
}
