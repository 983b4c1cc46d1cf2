// Where the library takes more forms of an argument than the core does, or says more in its result.
import type { QuoteSet } from '../market/quotes.ts';
import { doubt, isUnsafe, type Remark, textsOf, unsafe } from '../market/remarks.ts';
import { bpText, someOf } from '../market/units.ts';
import type { Numbers } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { readFile } from '../reading/read.ts';
import type { Reading, ReadOptions } from '../reading/types.ts';
import type { DatedPanel } from '../series/clean.ts';
import { type Dynamics, type DynamicsOptions, panelDynamics } from '../series/dynamics.ts';
import { fitGarch, type Garch } from '../series/garch.ts';
import type { CdoSquaredRequest as CdoSquaredDeal } from '../simulation/cdoSquared.ts';
import type { SimulationRequest as SimulatedDeal } from '../simulation/prepare.ts';
import type { Simulation } from '../simulation/simulate.ts';
import type { PremiumOptions as DayOptions } from '../studies/premium/days.ts';
import { correlationPremium, type Premium } from '../studies/premium/premium.ts';
import { remarking } from './checked.ts';
import { USUAL_SPREAD } from './fields.ts';
import { withPrices } from './withPrices.ts';

export interface InputFile {
  name: string;
  bytes: Uint8Array | ArrayBuffer;
}

export function readBytes(
  { name, bytes }: InputFile,
  options?: ReadOptions,
  bySheet?: Record<string, ReadOptions>,
): Promise<Reading[]> {
  const view = ArrayBuffer.isView(bytes)
    ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    : new Uint8Array(bytes);
  return readFile({ name, bytes: view }, options, bySheet);
}

export interface RunOptions {
  /** 100,000 unless given. Rounded up to whole replicates of 128, and to at least 2,048. */
  paths?: number;
  /** Stops sooner, once every par spread's standard error is below this. */
  targetError?: number;
  /** The running coupon under the upfronts; 500 bp unless given. */
  coupon?: number;
}
export interface SimulationRequest extends SimulatedDeal, RunOptions {}
export interface CdoSquaredRequest extends CdoSquaredDeal, RunOptions {}

const PATHS = 100_000;

export const withPaths =
  <Request extends RunOptions>(simulate: (request: Request & { paths: number }) => Promise<Simulation>) =>
  (request: Request): Promise<Simulation> =>
    simulate({ ...request, paths: request.paths ?? PATHS });

export interface GarchOptions {
  /** Fits a constant mean; true unless given. */
  hasMean?: boolean;
}

export function garchWithRemarks(values: Numbers, options?: GarchOptions): Garch & { remarks: Remark[] } {
  const fit = fitGarch(values, options);
  return { ...fit, remarks: fit.converged ? [] : [unsafe('garch-not-converged', 'The fit did not converge.')] };
}

/** A panel that has been through JSON has plain lists, with null for a gap. */
export const typed = (panel: DatedPanel): DatedPanel => ({
  ...panel,
  series: panel.series.map((series) => ({
    ...series,
    values: Float64Array.from(series.values, (value) => value ?? NaN),
    ...(series.lows && { lows: Float64Array.from(series.lows, (value) => value ?? NaN) }),
  })),
});

function withSpreadUnits<Result extends { remarks: Remark[] }>({ series }: DatedPanel, work: () => Result): Result {
  const wide = series.filter(
    ({ values }) => 2 * values.filter((value) => value > USUAL_SPREAD).length > values.filter(Number.isFinite).length,
  );
  const remarks =
    wide.length > 0
      ? [
          doubt(
            'suspect-unit',
            `panel: most spreads of ${someOf(wide.map(({ name }) => name))} are above ${bpText(USUAL_SPREAD, 0)}. Values are decimals: 45 bp is 0.0045.`,
          ),
        ]
      : [];
  return remarking(remarks, work);
}

export function dynamicsOfPanel(panel: DatedPanel, options: DynamicsOptions): Dynamics {
  const work = () => panelDynamics(typed(panel), options);
  return options.kind === 'cds' ? withSpreadUnits(panel, work) : work();
}

export interface PremiumOptions extends DayOptions {
  /** Gives the regressions Newey-West standard errors. */
  neweyWest?: boolean;
}

export function premiumOfPanel(
  panel: DatedPanel,
  quotes: QuoteSet[],
  options: PremiumOptions = {},
): Premium & { warnings: string[] } {
  const lossData = options.lossData && { ...options.lossData, panel: typed(options.lossData.panel) };
  return withSpreadUnits(panel, () => {
    const premium = withPrices((priced) =>
      correlationPremium(typed(panel), priced.sets(quotes, options), { ...options, lossData }),
    );
    const last = premium.skipped.at(-1);
    // The means of no days would be NaN.
    demand(premium.days.length > 0, `No day has a premium. ${last?.date}: ${last?.reason}`);
    return { ...premium, warnings: textsOf(premium.remarks.filter(isUnsafe)) };
  });
}
