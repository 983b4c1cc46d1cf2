import type { ReactNode } from 'react';
import { type Strikes, trancheLabel } from '../../market/quotes.ts';
import { type Colour, trancheColour } from '../../charts/palette.ts';
import type { TableColumn } from './Table.tsx';

export function Swatched({ colour, children }: { colour: Colour; children: ReactNode }) {
  return (
    <span className="tranche-name">
      <i style={{ background: `var(--${colour})` }} /> {children}
    </span>
  );
}

export function TrancheName({ tranche, label = trancheLabel(tranche) }: { tranche: Strikes; label?: string }) {
  return <Swatched colour={trancheColour(tranche)}>{label}</Swatched>;
}

export const colouredTrancheColumn: TableColumn<Strikes> = {
  header: 'Tranche',
  value: trancheLabel,
  render: (tranche) => <TrancheName tranche={tranche} />,
};
