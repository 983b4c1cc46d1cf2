// The outcomes of a view and of the market, under whichever implied copula the view was shaped on.
import { calibrate, type CalibrationOptions } from '../../copulas/implied/calibrate.ts';
import { atTiming, type Board, boardOf, stateWeights, weightsOn } from '../../copulas/implied/view.ts';
import { fitJoint, type JointOptions } from '../../copulas/joint/fit.ts';
import { chainUnder, horizonOf, jointBoardOf, type TenorView } from '../../copulas/joint/view.ts';
import type { SetInMarket } from '../../market/days/marketOn.ts';
import type { QuoteSet } from '../../market/quotes.ts';
import { Memo } from '../../math/memo.ts';
import { indexOfBoard } from '../../tranches/joint/board.ts';
import { type Belief, type Contracts, type Samples, samplesOf } from './prospects.ts';
import { jointWorld, oneTenorWorld, type World } from './worlds.ts';

/** The quotes and options of the joint copula with the tenor that is shaped, or those of the copula of one tenor. */
export type Copula = { sets: QuoteSet[]; options: JointOptions & { tenor: string } } | SetInMarket<CalibrationOptions>;

interface Fitted {
  contracts: Contracts;
  boardUnder(view?: TenorView): Board;
  worldUnder(view?: TenorView): World;
}

/** A pool in the limit of many names has no single defaults to draw, so the names that it stands for are drawn. */
function jointFitted(sets: QuoteSet[], options: JointOptions & { tenor: string }, isAcrossTenors: boolean): Fitted {
  const fit = fitJoint(sets, options);
  const { tenor, step } = horizonOf(fit, options.tenor);
  const scheduleOf = (own: string) =>
    (fit.quotes.find((quote) => quote.tenor === own) ?? fit.quotes[0]).contract.schedule;
  const { times } = scheduleOf(isAcrossTenors ? fit.quotes[fit.quotes.length - 1].tenor : tenor);
  const index = indexOfBoard(fit, sets, options);
  const boards = new Memo<Board>(2);
  return {
    contracts: { engine: fit.table.engine, scheduleOf },
    boardUnder: (view) =>
      boards.get(JSON.stringify(view?.dated ?? []), () => jointBoardOf(fit, tenor, index, view?.dated)),
    worldUnder: (view) => jointWorld(chainUnder(fit, view), fit.table, times, step),
  };
}

function oneTenorFitted({ set, options }: SetInMarket<CalibrationOptions>): Fitted {
  const calibration = calibrate(set, options);
  const { engine, weights } = calibration;
  const board = boardOf(calibration, set.tenor);
  return {
    contracts: { engine, scheduleOf: () => engine.schedule },
    boardUnder: () => board,
    worldUnder: (view) => oneTenorWorld(calibration, view ? stateWeights(calibration, view) : weights),
  };
}

export interface Beliefs {
  /** The market's own, from which levels are read. */
  market: Board;
  /** With the legs of the view, and its probabilities. */
  board: Board;
  weights: number[];
  contracts: Contracts;
  worlds: Record<Belief, World>;
  samples: Record<Belief, Samples>;
}

/** The market's outcomes serve every view, and a view's serve every edit of its ticket. */
const known = new Memo<(view?: TenorView) => Beliefs>(2);

/** The outcomes run to the shaped tenor, or with `isAcrossTenors` to the longest. */
export function beliefsOn(copula: Copula, view: TenorView | undefined, isAcrossTenors: boolean): Beliefs {
  const under = known.get(JSON.stringify([copula, isAcrossTenors]), () => {
    const { contracts, boardUnder, worldUnder } =
      'sets' in copula ? jointFitted(copula.sets, copula.options, isAcrossTenors) : oneTenorFitted(copula);
    const marketWorld = worldUnder();
    const marketSamples = samplesOf(marketWorld, contracts);
    const views = new Memo<Beliefs>(1);
    return (own) =>
      views.get(JSON.stringify(own ?? null), () => {
        const market = boardUnder(own);
        const world = own ? worldUnder(own) : marketWorld;
        return {
          market,
          board: atTiming(market, own?.timing),
          weights: own ? weightsOn(market, own) : market.market,
          contracts,
          worlds: { view: world, market: marketWorld },
          samples: { view: own ? samplesOf(world, contracts) : marketSamples, market: marketSamples },
        };
      });
  });
  return under(view);
}
