// What a calibration says about itself.
import { calibrate, type Calibration, type CalibrationOptions } from '../../copulas/implied/calibrate.ts';
import { checkNames } from '../../copulas/implied/checkNames.ts';
import type { CdsCheck } from '../../copulas/implied/checkNames.ts';
import { isMet, levelUnder, type Smoothing } from '../../copulas/implied/fit.ts';
import type { Family } from '../../copulas/implied/grid.ts';
import { correlationRemark } from '../../copulas/implied/names.ts';
import { correlationOf, finalDefaultRates } from '../../copulas/implied/reshape.ts';
import { recoveryOf } from '../../copulas/implied/states.ts';
import { type Board, boardOf } from '../../copulas/implied/view.ts';
import type { IndexTerms } from '../../market/indices/terms.ts';
import {
  identityOf,
  levelOf,
  levelText,
  type QuoteSet,
  type QuoteStyle,
  type SetIdentity,
  type Strikes,
  styleOf,
  trancheLabel,
} from '../../market/quotes.ts';
import { assumption, doubt, type Remark, unsafe } from '../../market/remarks.ts';
import { bpText, counted, someOf } from '../../market/units.ts';
import { roundingRemarks } from '../model.ts';

export interface QuoteFit extends Strikes {
  style: QuoteStyle;
  quote: number;
  model: number;
  /** At the mid, or inside bid and offer where the fit was asked or had to settle for that. */
  isMet: boolean;
}

export interface ImpliedScenario {
  hazard: number;
  shape: number;
  recovery: number;
  /** Cumulative, by maturity. */
  defaultRate: number;
  probability: number;
}

export interface FitReport extends SetIdentity {
  terms?: IndexTerms;
  family: Family;
  /** The one used. */
  smoothing: Smoothing;
  /** Every tranche and the index are repriced: at the mids, or inside bid and offer if that was asked for. */
  exact: boolean;
  /** The fit in a sentence. */
  summary: string;
  fits: QuoteFit[];
  /** The model's index spread less the quoted one. */
  indexBasis: number;
  /** Hull and White (2006), equation 6. */
  pairwiseCorrelation: number | null;
  scenarios: ImpliedScenario[];
  /** Where names keep their own spreads: each CDS under the model. */
  names?: CdsCheck[];
  remarks: Remark[];
}

const FAMILY_TEXT: Record<Family, string> = {
  flat: "the paper's flat hazard rates",
  timed: 'front- and back-loaded defaults as well (the timed family)',
  free: 'timed defaults and several recoveries for each hazard (the free family)',
};
const CDS_TOLERANCE = 1e-6;

function summaryOf({ family, aim, holdsIndex }: Calibration, fits: QuoteFit[], basis: number): string {
  const missed = fits
    .filter((fit) => !fit.isMet)
    .map(
      ({ style, quote, model, ...strikes }) =>
        `${trancheLabel(strikes)} at ${levelText(style, model)} against ${levelText(style, quote)}`,
    );
  const gap =
    Math.abs(basis) > 1e-7
      ? ` The model's index is ${bpText(Math.abs(basis))} ${basis > 0 ? 'wider' : 'tighter'} than its quote.`
      : '';
  if (missed.length > 0 || (holdsIndex && gap))
    return `No exact fit. The closest, with ${FAMILY_TEXT[family]}, has ${missed.join(', ') || 'every tranche at its quote'}.${gap}`;
  const how = { mid: 'exactly', band: 'inside bid and offer', near: 'inside bid and offer, though not at the mids,' }[
    aim
  ];
  return `${holdsIndex ? 'The quotes' : 'The tranches'} are fitted ${how} with ${FAMILY_TEXT[family]}.${gap}`;
}

export function cdsRemarks(checks: CdsCheck[]): Remark[] {
  const missed = checks.filter(({ quoted, model }) => Math.abs(model - quoted) > CDS_TOLERANCE);
  const texts = missed.map(
    ({ name, tenor, quoted, model }) => `${name} ${tenor} at ${bpText(model, 1)} against ${bpText(quoted, 1)}`,
  );
  return [
    missed.length > 0
      ? unsafe(
          'cds-not-repriced',
          `${counted(missed.length, 'CDS quote')} of ${checks.length} cannot be repriced: ${someOf(texts, 3)}.`,
        )
      : assumption('cds-repriced', `Equation 9 reprices all ${checks.length} CDS quotes.`),
  ];
}

function smoothingRemarks({ smoothing, wantedSmoothing }: Calibration): Remark[] {
  if (wantedSmoothing === 'direct') return [];
  return [
    smoothing === 'corners'
      ? assumption(
          'corner-smoothing',
          'Smoothed over corner solutions, as in the paper. The result moves with the number of scenarios, so try others.',
        )
      : assumption('direct-smoothing', 'Smoothed directly: corner solutions need quotes that flat hazard rates fit.'),
  ];
}

export function fitReport(set: QuoteSet, calibration: Calibration): FitReport {
  const { family, states, weights, setting, aim, market, engine } = calibration;
  const fits = calibration.tranches.map((instrument) => {
    const { quote } = instrument;
    return {
      attach: quote.attach,
      detach: quote.detach,
      style: styleOf(quote),
      quote: levelOf(quote),
      model: levelUnder(instrument, weights),
      isMet: isMet(instrument, weights, aim),
    };
  });
  const indexBasis = levelUnder(calibration.index, weights) - calibration.index.quote.spread;
  const names = calibration.names && checkNames(calibration.names, states, setting, weights);
  const rates = finalDefaultRates(calibration);
  return {
    ...identityOf(set),
    terms: market.terms,
    family,
    smoothing: calibration.smoothing,
    exact: calibration.isMet && calibration.holdsIndex && aim !== 'near',
    summary: summaryOf(calibration, fits, indexBasis),
    fits,
    indexBasis,
    pairwiseCorrelation: correlationOf(calibration),
    scenarios: states.map((state, k) => ({
      hazard: state.hazard,
      shape: state.shape,
      recovery: recoveryOf(state, setting),
      defaultRate: rates[k],
      probability: weights[k],
    })),
    names,
    remarks: [
      ...market.discountRemarks,
      ...(market.scaling
        ? [
            assumption(
              'pool-spread',
              `The pool's own spread is ${bpText(market.scaling.poolSpread)}. ${names ? "Its names keep their spreads, and take each scenario's recovery." : 'Its names are taken as equal, at the index spread.'}`,
            ),
          ]
        : []),
      ...(names && calibration.holdsIndex ? cdsRemarks(names) : []),
      ...(calibration.names ? [correlationRemark(calibration.names, calibration)] : []),
      ...(names && !calibration.holdsIndex
        ? [
            doubt(
              'index-basis-moves-names',
              'The tranches leave no room for the names at their own spreads: the index basis moves every CDS with it.',
            ),
          ]
        : []),
      ...roundingRemarks(engine, false),
      ...smoothingRemarks(calibration),
      ...(calibration.isSmoothest
        ? []
        : [
            unsafe(
              'smoothness-unconfirmed',
              'The solver could not confirm that this distribution is the smoothest of those that fit as well.',
            ),
          ]),
    ],
  };
}

/** A fit with the board on which views of it are priced. */
export function impliedBoard(
  set: QuoteSet,
  options: CalibrationOptions & { onGrid?: number[] },
): FitReport & { board: Board } {
  const calibration = calibrate(set, options, options.onGrid);
  return { ...fitReport(set, calibration), board: boardOf(calibration, set.tenor) };
}
