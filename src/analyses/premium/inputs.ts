// A panel of spreads against the history of one index and tenor.
import { assumptionsText, quotingRecovery } from '../../market/assumptions.ts';
import { percentText } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { marketsText, remarksByDate } from '../../studies/marketsByDate.ts';
import type { PremiumOptions } from '../../studies/premium/days.ts';
import { pathsText } from '../../studies/premium/predict.ts';
import { oneTrack } from '../../studies/premium/premium.ts';
import { trackLabel } from '../../studies/tracks.ts';
import { historyOf } from '../../workspace/market.ts';
import { filesOf, panelsOf } from '../../workspace/selectors.ts';
import { SIMULATED_FILES, SIMULATED_QUOTES } from '../../workspace/simulatedNames.ts';
import type { Basis } from '../core/parts.ts';
import type { Wants } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import { datesLeftOut, leftOutLines } from '../shared/leftOut.ts';
import { spreadsPanel, takePanel } from '../shared/panels.ts';
import { trueCorrelations } from '../shared/truth.ts';
import type { PremiumChoices } from './options.ts';

/** These wait for every day, since the range is measured from their mean. */
const RANGE_PARTS = ['headline', 'average', 'range', 'curves'];
export const DAY_PARTS = [
  'headline',
  'average',
  'planted',
  'range',
  'curves',
  'strike-chart',
  'strikes',
  'premium',
  'spreads',
  'probabilities',
  'days',
];
const DECO_SKEW_PARTS = ['dynamic-skew', 'dynamic-prices'];
const DECO_HISTORY_PARTS = ['deco-history', 'deco-fits'];
export const DECO_PARTS = ['deco-headline', 'deco-strikes', 'deco-prices', ...DECO_HISTORY_PARTS, ...DECO_SKEW_PARTS];
export const NAME_PARTS = ['mean-correlation', 'summary', 'matrix'];

/** A command has no top bar, and its files must hold one index and tenor. */
function quotedTrack(source: Source) {
  const onTop = source.setOnTop();
  if (onTop) return historyOf(source, onTop);
  return source.quoteSets.length > 0 ? oneTrack(source.quoteSets, source.indices) : undefined;
}

export function readPremium(source: Source, choices: PremiumChoices, wants: Wants) {
  const { physical, window, estimator, spreadTenor, clean, scaleToIndex, tranches, variants, factors, paths } = choices;
  const spreads = spreadsPanel(source, choices.panel);
  demand(spreads, 'The premium needs a panel of CDS spreads, with at least two names.');
  const onTop = source.setOnTop();
  const track = quotedTrack(source);
  const markets = track?.sets.map(source.marketOf) ?? [];
  const last = markets.at(-1);
  const unquoted = last ? undefined : source.panelAssumptions();
  const { conventions, rates, recovery = last?.terms.recovery } = last?.options ?? unquoted?.assumptions ?? {};

  // Their values are as written, since nothing marks them as spreads, prices or returns.
  const lossFiles = filesOf(source, 'panel').filter(({ data }) => !data.panel.measure);
  const lossFile = lossFiles.find(({ name }) => name === choices.lossFile);
  const ofPanel = {
    conventions,
    rates,
    recovery: choices.lgd === undefined ? recovery : 1 - choices.lgd,
    lossData: lossFile && { panel: takePanel(source, lossFile).panel, holds: choices.lossFileHolds },
    window,
    spreadTenor,
    clean,
  };
  const pricing = { physical, scaleToIndex, tranches, variants, factors, paths, seed: choices.seed };
  const options: PremiumOptions = { ...ofPanel, ...pricing, estimator, names: last?.terms.names };
  const isSimulated = spreads.name === SIMULATED_FILES.spreads && onTop?.source === SIMULATED_QUOTES;
  return {
    file: spreads.name,
    panel: spreads.panel,
    lossFile: lossFile?.name,
    index: track && trackLabel(track),
    markets,
    datesLeftOut: datesLeftOut(source, track ? [track] : []),
    unquoted,
    /** Of the one day that is set against DECO. */
    date: (onTop ?? last?.set)?.date,
    ofPanel,
    options,
    truth: isSimulated && wants(...DAY_PARTS) ? trueCorrelations(source) : undefined,
    neweyWest: choices.neweyWest,
    variantDates: choices.variantDates,
    matrixDate: choices.matrixDate,
    wanted: {
      days: wants(...DAY_PARTS, 'left-out', 'regressions'),
      range: wants(...RANGE_PARTS),
      regressions: wants('regressions'),
      variants: wants('variants', 'variants-left-out'),
      deco: wants(...DECO_PARTS),
      decoHistory: wants(...DECO_HISTORY_PARTS),
      decoSkew: wants(...DECO_SKEW_PARTS),
      names: wants(...NAME_PARTS),
      matrix: wants('matrix'),
    },
    offered: {
      spreads: panelsOf(source, 'spreads').map(({ name }) => name),
      losses: lossFiles.map(({ name }) => name),
    },
  };
}

export type PremiumInputs = ReturnType<typeof readPremium>;

export const methodText = ({ physical, estimator, window, paths }: PremiumOptions): string =>
  physical === 'deco'
    ? "DECO's forecast correlation"
    : `${estimator} correlations over ${window} changes, ${pathsText(paths)}`;

export const spanText = (subject: string, dates: string[]): string =>
  dates.length > 0 ? `${subject}, ${unique([dates[0], dates.at(-1)]).join(' to ')}` : subject;

export function basisOf(inputs: PremiumInputs): Basis {
  const { file, panel, lossFile, index, markets, unquoted, options } = inputs;
  // The panel stands for the pool here, so a pool file plays no part.
  const equalNamed = markets.map((market) => ({ ...market, pool: undefined }));
  const dates = markets.map(({ set }) => set.date);
  const loss = lossFile === undefined ? percentText(1 - quotingRecovery(options.recovery), 1) : `from ${lossFile}`;
  return {
    asOf: index === undefined ? spanText(file, panel.dates) : spanText(index, dates),
    assumptions: [
      `Spreads: ${file}. Quotes: ${index ?? 'none'}`,
      ...leftOutLines(inputs.datesLeftOut),
      `Assumptions: ${unquoted ? assumptionsText(unquoted.assumptions, unquoted.curveName) : marketsText(equalNamed)}`,
      `Premium: ${methodText(options)}, seed ${options.seed}, loss given default ${loss}`,
    ],
    remarks: remarksByDate(markets, ({ subject }, { pool }) => !pool || subject?.file !== pool.file),
  };
}
