import { type PoolAssumptions, specOfIndex } from '../../market/market.ts';
import { setLabel, type TrancheQuote } from '../../market/quotes.ts';
import type { NamedMatrix } from '../../market/records.ts';
import { unsafe } from '../../market/remarks.ts';
import { demand } from '../../math/errors.ts';
import type { DayMarket } from '../../market/days/marketOn.ts';
import type { SimulationRequest } from '../../simulation/prepare.ts';
import type { Stop } from '../../simulation/run.ts';
import { viewNamed } from '../../workspace/desks.ts';
import { impliedInput, jointInput, marketLines } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { filesOf } from '../../workspace/selectors.ts';
import type { ValuesOf } from '../core/options.ts';
import type { Basis } from '../core/parts.ts';
import { requiredSet, type Source } from '../core/source.ts';
import { readDayChecks } from '../shared/oddQuotes.ts';
import type { RunInputs } from './course.ts';
import { MODEL_TITLES, type OPTIONS } from './options.ts';

type Parameters = ValuesOf<typeof OPTIONS>;

export interface SimulateInputs extends RunInputs {
  basis: Basis;
  request: SimulationRequest;
  /** The market's quotes on the simulated pool. */
  quotes?: TrancheQuote[];
}

export const runInputsOf = ({ paths, targetError, coupon }: Stop & { coupon?: number }): RunInputs => ({
  stop: { paths, targetError },
  coupon,
});

export const fittedTo = (source: Source, set: StoredSet): RunInputs['fittedTo'] => ({
  date: set.date,
  checks: readDayChecks(source, set),
});

/** Upfronts are over the index's own coupon, where it has one and no other is chosen. */
export function runInputsOn({ terms }: DayMarket, chosen: Stop & { coupon?: number }): RunInputs {
  return runInputsOf({ ...chosen, coupon: chosen.coupon ?? terms.coupon });
}

export const isImplied = (model: Parameters['model']): boolean => ['joint', 'implied', 'view'].includes(model);

export const basisOn = (set: StoredSet, market: DayMarket, shown: PoolAssumptions, lines: string[]): Basis => ({
  asOf: setLabel(set),
  assumptions: [...marketLines(set, market, shown), ...lines],
  remarks: market.remarks,
});

const NO_VIEW = unsafe('no-such-view', "You have no such view of this index, so this is the market's.");

/** The one that is named, or else the newest. */
export function matrixFileIn(holder: Pick<Source, 'files'>, wanted?: string) {
  const files = filesOf(holder, 'matrix');
  return files.find(({ name }) => name === wanted) ?? files.at(-1);
}

function readMatrix(source: Source, wanted?: string): NamedMatrix {
  const file = matrixFileIn(source, wanted);
  demand(
    file,
    'Drop a correlation matrix here, with names across and down. To build one, choose Sectors and export its matrix.',
  );
  source.file(file.name);
  return file.data.matrix;
}

function readImplied(source: Source, set: StoredSet, { model, view: name, seed }: Parameters) {
  const view = model === 'view' ? viewNamed(source.deskOf(set), name) : undefined;
  const { set: quotes, options: calibration } = impliedInput(source, set);
  const basis = basisOn(set, source.marketOf(set), calibration, [`Model: ${MODEL_TITLES[model]}`]);
  const { sets, options } = jointInput(source, set);
  const isJoint = model === 'joint' || (model === 'view' && source.implied.joint);
  return {
    basis: model === 'view' && !view ? { ...basis, remarks: [...basis.remarks, NO_VIEW] } : basis,
    request: isJoint
      ? { seed, joint: { quotes: sets, options, tenor: set.tenor, view } }
      : { seed, implied: { quotes, calibration, view } },
    quotes: quotes.tranches,
    fittedTo: fittedTo(source, set),
  };
}

function readStructure(source: Source, set: StoredSet, parameters: Parameters) {
  const {
    model,
    correlation,
    between,
    sectors: count,
    factors,
    factorDegrees,
    ownDegrees,
    sampling,
    seed,
  } = parameters;
  const market = source.marketOf(set);
  const { options, terms } = market;
  const matrix = model === 'matrix' ? readMatrix(source, parameters.matrix) : undefined;
  const ownStructure = model === 'sectors' ? { sectors: { within: correlation, between, count } } : { correlation };
  const structure = matrix ? { matrix, factors } : ownStructure;
  // A matrix sets the number of equal names that survive.
  const pool = options.pool ?? (matrix && { count: Math.round(matrix.names.length / terms.factor) });
  const isNormal = (factorDegrees ?? ownDegrees) === undefined;
  const degrees = isNormal ? undefined : { factor: factorDegrees ?? Infinity, own: ownDegrees ?? Infinity };
  // The market's quotes are not on a pool of another size.
  const isResized = matrix && !options.pool && matrix.names.length !== terms.survivors;
  return {
    basis: basisOn(set, market, {}, [`Model: ${MODEL_TITLES[model]}`]),
    request: { ...specOfIndex(market.set, options), pool, structure, degrees, sampling, seed },
    quotes: isResized ? undefined : market.set.tranches,
  };
}

export function readSimulation(source: Source, parameters: Parameters): SimulateInputs {
  const set = requiredSet(source);
  const tranches = parameters.tranches ?? set.tranches.map(({ attach, detach }) => ({ attach, detach }));
  const { request, ...rest } = (isImplied(parameters.model) ? readImplied : readStructure)(source, set, parameters);
  return { ...rest, ...runInputsOn(source.marketOf(set), parameters), request: { ...request, tranches } };
}
