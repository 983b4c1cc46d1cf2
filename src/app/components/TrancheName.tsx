import { type Strikes, trancheLabel } from '../../market/quotes.ts';
import { trancheColour } from '../../charts/palette.ts';
import type { TableColumn } from './Table.tsx';

export function TrancheName({ tranche, label = trancheLabel(tranche) }: { tranche: Strikes; label?: string }) {
  return (
    <span className="tranche-name">
      <i style={{ background: `var(--${trancheColour(tranche)})` }} /> {label}
    </span>
  );
}

export const colouredTrancheColumn: TableColumn<Strikes> = {
  header: 'Tranche',
  value: trancheLabel,
  render: (tranche) => <TrancheName tranche={tranche} />,
};
