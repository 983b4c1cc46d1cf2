import { atTiming, type Board } from '../../../copulas/implied/view.ts';
import { levelText } from '../../../market/quotes.ts';
import { viewPrices } from '../../../tranches/implied/viewPrices.ts';
import { quoteLabel } from '../../../tranches/joint/report.ts';
import type { Colour } from '../../../charts/palette.ts';
import { TablePanel } from '../../components/TablePanel.tsx';
import type { Shape } from './useShaping.ts';

export interface NamedView extends Shape {
  name: string;
  colour: Colour;
}

/** The views' prices side by side. It follows the stored view, not a drag under way. */
export function ViewComparison({ board, views }: { board: Board; views: NamedView[] }) {
  const prices = views.map(({ weights, timing }) => viewPrices(atTiming(board, timing), weights));
  const columns = views.map(({ name }, i) => ({
    header: name,
    digits: 2,
    value: (row: number) => levelText(prices[i][row].style, prices[i][row].view),
  }));
  return (
    <TablePanel
      title="Views compared"
      isWide
      columns={[{ header: 'Tranche', value: (row: number) => quoteLabel(prices[0][row]) }, ...columns]}
      rows={[...prices[0].keys()]}
    />
  );
}
