// One pairwise correlation for every strike: Hull and White (2006), equations 3 to 5.
import { checkCorrelation, MAX_CORRELATION } from '../../copulas/gaussian.ts';
import type { Degrees } from '../../copulas/studentT.ts';
import type { Market } from '../../market/market.ts';
import { clamp } from '../../math/arrays.ts';
import { copulaModel, type CorrelationModel, roundingRemarks } from '../../tranches/model.ts';
import { basesOffCurve } from '../../tranches/skewCurve.ts';
import type { FittedModel, Model, PoolModel } from '../model.ts';
import { fittedParameters } from '../parametric.ts';
import { onSchedule } from '../scenarioModel.ts';
import { correlatedPool, gaussianNameMoves, withPointsAdded } from './correlatedPool.ts';

function poolAt(market: Market, correlationAt: (strike: number) => number, degrees?: Degrees): PoolModel {
  const model = correlatedPool(market, degrees);
  const basesOff = (own: CorrelationModel) => basesOffCurve(own, correlationAt);
  return {
    engine: model.engine,
    bases: basesOff(model),
    movedTo: (moved) => poolAt(moved, correlationAt, degrees),
    reshaped: () => basesOff(withPointsAdded(model, () => 1)),
    withCorrelations: (shiftAt) =>
      poolAt(market, (strike) => clamp(correlationAt(strike) + shiftAt(strike), 0, MAX_CORRELATION), degrees),
    correlations: { points: [], at: correlationAt },
    nameMoves: degrees ? undefined : gaussianNameMoves(market, model, basesOff),
    scenariosOn: (schedule) => copulaModel(onSchedule(market, schedule), degrees).copula(correlationAt(1)),
    remarks: roundingRemarks(model.engine, model.hasFixedRecovery),
  };
}

/** At a stated correlation, with no quotes to meet. */
export function atCorrelation(correlation: number, { recoveryModel }: Market, degrees?: Degrees): FittedModel {
  checkCorrelation(correlation);
  return {
    on: ({ market }) => poolAt(market, () => correlation, degrees),
    reshapings: [{}],
    meetsQuotes: false,
    setsRecovery: recoveryModel === 'hamilton',
    remarks: [],
  };
}

export const oneCorrelation: Model = {
  name: 'gaussian',
  title: 'One correlation',
  options: ['correlation', 'degrees'],
  fit({ correlation, degrees }, quotes) {
    if (correlation !== undefined) return atCorrelation(correlation, quotes.index, degrees);
    const { x, report } = fittedParameters('gaussian', quotes);
    return { ...atCorrelation(x[0], quotes.index), ...report };
  },
};
