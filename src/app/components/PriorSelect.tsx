import type { PriorName } from '../../copulas/joint/prior.ts';
import { changePart } from '../store/edits.ts';
import { useWorkspace } from '../store/workspace.ts';
import { Select } from './Select.tsx';

const changeImplied = changePart('implied');

/** The joint copula's prior, wherever that model is used. */
export function PriorSelect() {
  const prior = useWorkspace(({ implied }) => implied.prior ?? 'learned');
  return (
    <Select<PriorName>
      label="Prior"
      value={prior}
      options={[
        ['learned', 'Learned from the quotes'],
        ['even', 'Even'],
      ]}
      onChange={(name) => changeImplied({ prior: name })}
    />
  );
}
