import { parseTrancheList } from '../../reading/cells/tranches.ts';
import { checkStrikes, type Strikes } from '../../market/quotes.ts';
import { toPercent } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { TextField } from './TextField.tsx';

export function TranchesField({
  label = 'Tranches',
  value,
  onChange,
}: {
  label?: string;
  value: Strikes[];
  onChange(tranches: Strikes[]): void;
}) {
  const commit = (text: string) => {
    const tranches = parseTrancheList(text);
    demand(tranches, 'Write tranches in percent, such as 0-3, 4-5.');
    tranches.forEach(checkStrikes);
    onChange(tranches);
  };
  return (
    <TextField
      label={label}
      unit="%"
      isDeferred
      isLong
      text={value.map(({ attach, detach }) => `${toPercent(attach)}-${toPercent(detach)}`).join(', ')}
      onCommit={commit}
    />
  );
}
