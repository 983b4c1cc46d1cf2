import { createContext, use } from 'react';
import type { Shape } from '../../../analyses/implied/shapes.ts';
import type { Board } from '../../../copulas/implied/view.ts';
import type { QuoteSet } from '../../../market/quotes.ts';
import { quotesUnderView } from '../../../tranches/implied/viewPrices.ts';
import { tableAtLevel, type LevelTables } from '../../../tranches/levelTables.ts';
import { basesOn } from '../../../tranches/liveSkew.ts';
import { skewInput } from '../../../workspace/market.ts';
import { pathThrough, type Plot } from '../../charts/plot.ts';
import { arrived, useJob } from '../../jobs/useJob.ts';
import { Cards } from '../../parts/Cards.tsx';
import type { TabProps } from './ImpliedFrame.tsx';

/** The shape under the pointer, while a gesture lasts. */
export const ShapeInHand = createContext<Shape | undefined>(undefined);

function MovingSkew({
  quotes,
  board,
  tables,
  plot,
}: {
  quotes: QuoteSet;
  board: Board;
  tables: LevelTables;
  plot: Plot;
}) {
  const shape = use(ShapeInHand);
  const viewed = shape && quotesUnderView(quotes, board, shape.weights, shape.timing);
  const table = viewed && tableAtLevel(tables, viewed.indexSpread ?? tables.spread);
  return (
    viewed &&
    table && <path className="moving" stroke="var(--blue)" d={pathThrough(plot, basesOn(table, viewed.tranches))} />
  );
}

/** The skew that each view implies. The one being shaped follows the pointer, as far as the tables of legs reach. */
export function ViewSkew({ of: view, workspace, set }: TabProps) {
  const input = skewInput(workspace, set);
  const tables = arrived([useJob('levelTables', input.options.method === 'loss' ? undefined : input)]).at(0);
  const board = view.outcome.result?.view?.board;
  const overlay = (plot: Plot) => tables && board && <MovingSkew quotes={input.set} {...{ board, tables, plot }} />;
  return <Cards of={view} ids={['view-skew']} overlay={overlay} />;
}
