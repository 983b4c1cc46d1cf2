import { createContext, use } from 'react';
import { atTiming, type Board } from '../../../copulas/implied/view.ts';
import { dayAssumptionsText } from '../../../market/days/marketOn.ts';
import type { QuoteSet } from '../../../market/quotes.ts';
import { quotesUnderView } from '../../../tranches/implied/viewPrices.ts';
import { tableAtLevel, type LevelTables } from '../../../tranches/levelTables.ts';
import { basesOn } from '../../../tranches/liveSkew.ts';
import type { StoredSet, Workspace } from '../../../workspace/schema.ts';
import { Chart } from '../../charts/Chart.tsx';
import { pathThrough, type Plot } from '../../charts/plot.ts';
import type { Series } from '../../../charts/spec.ts';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { MoreFooters } from '../../components/Workbench.tsx';
import { arrived, together, useJob, useJobs } from '../../jobs/useJob.ts';
import { marketOf, skewInput } from '../../../workspace/market.ts';
import type { NamedView } from './ViewComparison.tsx';
import type { Shape } from './useShaping.ts';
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
  const viewed = shape && quotesUnderView(quotes, atTiming(board, shape.timing), shape.weights);
  const table = viewed && tableAtLevel(tables, viewed.indexSpread ?? tables.spread);
  return (
    viewed &&
    table && <path className="moving" stroke="var(--blue)" d={pathThrough(plot, basesOn(table, viewed.tranches))} />
  );
}

/** The skew that each view implies. The one being shaped follows the pointer, as far as the tables of legs reach. */
export function ViewSkew({
  workspace,
  set,
  board,
  views,
}: {
  workspace: Workspace;
  set: StoredSet;
  board: Board;
  views: NamedView[];
}) {
  const input = skewInput(workspace, set);
  const { set: quotes, options } = input;
  const outcomes = useJobs(
    'skew',
    views.map(({ weights, timing }) => ({ set: quotesUnderView(quotes, atTiming(board, timing), weights), options })),
  );
  const tables = arrived([useJob('levelTables', options.method === 'loss' ? undefined : input)]).at(0);

  const series = outcomes.map(({ result }, i): Series => {
    const tranches = result?.tranches.filter(({ status }) => status !== 'not-needed') ?? [];
    return {
      name: views[i].name,
      colour: views[i].colour,
      style: 'dotted-line',
      x: tranches.map(({ detach }) => detach),
      y: tranches.map(({ base }) => base),
    };
  });
  const gaps = outcomes.flatMap((outcome, i) => {
    const reason =
      outcome.error ??
      arrived([outcome])
        .at(0)
        ?.tranches.find(({ status }) => status === 'no-solution')?.reason;
    return reason ? `${views[i].name}: ${reason}` : [];
  });

  return (
    <MoreFooters lines={[`Skew: ${set.tenor}, ${dayAssumptionsText(marketOf(workspace, set))}`]}>
      <Results of={together(outcomes)}>
        {() => (
          <Chart
            title="The skew it implies"
            height={250}
            spec={{
              x: { title: `Detachment, ${set.tenor}`, unit: '%', includesZero: true },
              y: { title: 'Base correlation', unit: '%', range: [0, 1] },
              series,
            }}
            overlay={(plot) => tables && <MovingSkew {...{ quotes, board, tables, plot }} />}
            caption={gaps.length > 0 && <Notes notes={gaps} isWarning shown={1} />}
          />
        )}
      </Results>
    </MoreFooters>
  );
}
