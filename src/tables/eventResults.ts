import { clusteringOf } from '../events/clustering.ts';
import type { BarrierCounts } from '../events/equity/barriers.ts';
import type { CohortOptions } from '../events/equity/cohorts.ts';
import type { Concordance, CreditAndEquity } from '../events/equity/credit.ts';
import type { InstrumentPair } from '../events/equity/instruments.ts';
import type { ByQuality, Subset } from '../events/equity/quality.ts';
import type { EstimatorOptions, EventCorrelations, EventEstimator, GroupMatrix } from '../events/estimate.ts';
import type { Hybrid } from '../events/hybridModels.ts';
import type { BiasRow, Interval } from '../events/resample.ts';
import { trancheLabel } from '../market/quotes.ts';
import { labelled, type Remark } from '../market/remarks.ts';
import { counted, percentText, toPercent } from '../market/units.ts';
import { type Column, figureColumn, percentColumn, yesOrNo } from './columns.ts';

export const ESTIMATOR_NAMES: Record<EventEstimator, string> = {
  jpd: 'Joint default',
  asymptotic: 'Asymptotic',
  binomial: 'Binomial',
};

/** An estimator's name alone, over a percentage, would read as a probability. */
const ASSET_HEADERS: Record<EventEstimator, string> = {
  jpd: 'Asset correlation, by pairs',
  asymptotic: 'Asset correlation, asymptotic',
  binomial: 'Asset correlation, binomial',
};

export const MATRICES = {
  asset: { part: 'assetCorrelations', title: 'Asset correlation', digits: 0 },
  event: { part: 'eventCorrelations', title: 'Event correlation', digits: 1 },
  joint: { part: 'jointProbabilities', title: 'Joint probability', digits: 2 },
} as const;

export const matrixTable = ({ names, rows }: { names: string[]; rows: GroupMatrix }) => ({
  columns: [
    { header: 'Group', value: (i: number) => names[i] },
    ...names.map((name, j) => percentColumn(name, (i: number) => rows[i][j])),
  ],
  rows: [...names.keys()],
});

/** Jobst and de Servigny's table 5: one column an estimator, with the means under the groups. */
export function comparisonTable(all: EventCorrelations[]) {
  const [{ groups, intraEventCorrelation, interEventCorrelation }] = all;
  const names = [...groups.map(({ name }) => name), ...(groups.length > 1 ? ['Mean within', 'Between'] : [])];
  const events = [...groups.map((group) => group.eventCorrelation), intraEventCorrelation, interEventCorrelation];
  const remarkOn = (i: number) => {
    const bounded = all
      .filter((found) => found.groups[i]?.status === 'on-bound')
      .map(({ estimator }) => ESTIMATOR_NAMES[estimator].toLowerCase());
    return bounded.length > 0 ? `on a bound: ${bounded.join(', ')}` : '';
  };
  const columns: Column<number>[] = [
    { header: 'Group', value: (i) => names[i] },
    ...(groups.every(({ events }) => Number.isNaN(events))
      ? []
      : [
          figureColumn<number>('Mean obligors', 0, (i) => groups[i]?.obligors),
          figureColumn<number>('Total events', 0, (i) => groups[i]?.events),
        ]),
    percentColumn('Probability', (i) => groups[i]?.probability),
    percentColumn('Event correlation', (i) => events[i]),
    ...all.flatMap(({ estimator, groups, intraCorrelation, interCorrelation, withoutSelfPairing: other }) => {
      const column = (header: string, within: (number | null)[]) =>
        percentColumn<number>(header, (i) => [...within, interCorrelation][i] ?? 'none');
      return [
        column(ASSET_HEADERS[estimator], [...groups.map((group) => group.assetCorrelation), intraCorrelation]),
        ...(other ? [column('Without self-pairing', [...other.groups, other.intraCorrelation])] : []),
      ];
    }),
    { header: 'Remark', value: remarkOn },
  ];
  return { columns, rows: [...names.keys()] };
}

export function estimateSentence({
  intraCorrelation: within,
  interCorrelation: between,
  estimator,
  withoutSelfPairing: other,
}: EventCorrelations): string {
  if (within === null) return 'These counts identify no correlation.';
  const across = between === null ? '' : ` within groups and ${percentText(between, 1)} between them`;
  const beside = !other
    ? ''
    : other.intraCorrelation === null
      ? ' That comes of pairing firms with themselves: without it there is no estimate.'
      : ` Without pairing a firm with itself it is ${percentText(other.intraCorrelation, 1)}${between === null ? '' : ' within groups'}.`;
  return `Asset correlation is ${percentText(within, 1)}${across}, by the ${ESTIMATOR_NAMES[estimator].toLowerCase()} estimator.${beside}`;
}

/** The estimate in words that need no model. `event` is what a firm does, such as "defaults". */
export function clusteringSentence(found: EventCorrelations, event: string): string | undefined {
  const chances = found.converged ? clusteringOf(found) : null;
  if (!chances) return undefined;
  return `When one firm ${event}, the chance that another${found.groups.length > 1 ? ' in its group' : ''} does so in the same period is ${percentText(chances.given, 1)}. If firms were unrelated, it would be ${percentText(chances.unrelated, 1)}.`;
}

export const estimatorRemarks = (all: EventCorrelations[]): Remark[] =>
  all.flatMap(({ estimator, remarks }) => remarks.map((remark) => labelled(ESTIMATOR_NAMES[estimator], remark)));

export const INTERVAL_COLUMNS: Column<Interval>[] = [
  { header: 'Group', value: ({ name }) => name },
  percentColumn('Estimate', ({ estimate }) => estimate),
  percentColumn('From', ({ low }) => low),
  percentColumn('To', ({ high }) => high),
  figureColumn('Draws', 0, ({ draws }) => draws),
];

export const BIAS_COLUMNS: Column<BiasRow>[] = [
  { header: 'Estimator', value: ({ estimator }) => ESTIMATOR_NAMES[estimator] },
  ...(['within', 'between'] as const).flatMap((part) => [
    percentColumn<BiasRow>(`True ${part}`, (row) => (row[part].count > 0 ? row[part].planted : undefined), 1),
    percentColumn<BiasRow>('Mean found', (row) => row[part].mean, 1),
    percentColumn<BiasRow>('Deviation', (row) => row[part].deviation, 1),
  ]),
  figureColumn('Histories', 0, ({ within }) => within.count),
];

const barrierColumn = percentColumn<{ barrier: number }>('Barrier', ({ barrier }) => barrier, 0);

export const FREQUENCY_COLUMNS: Column<Omit<BarrierCounts, 'counts'>>[] = [
  barrierColumn,
  figureColumn('Observations', 0, ({ observations }) => observations),
  figureColumn('Events', 0, ({ events }) => events),
  percentColumn('Event rate', ({ rate }) => rate),
];

export type SweepRow = EventCorrelations & { barrier: number; horizon: number };

export const SWEEP_COLUMNS: Column<SweepRow>[] = [
  { header: 'Estimator', value: ({ estimator }) => ESTIMATOR_NAMES[estimator] },
  figureColumn('Years', 0, ({ horizon }) => horizon),
  barrierColumn,
  percentColumn('Asset within', (row) => row.intraCorrelation ?? 'none'),
  percentColumn('Without self-pairing', (row) => row.withoutSelfPairing?.intraCorrelation),
  percentColumn('Asset between', (row) => row.interCorrelation),
  percentColumn('Event within', (row) => row.intraEventCorrelation),
  percentColumn('Event between', (row) => row.interEventCorrelation),
  figureColumn('Groups on a bound', 0, ({ groups }) => groups.filter(({ status }) => status === 'on-bound').length),
  { header: 'Converged', value: ({ converged }) => yesOrNo(converged) },
];

const CREDIT_HEADERS = {
  credit: 'CDS',
  equity: 'EDS',
  factorModel: 'CDS to EDS, factor model',
  observed: 'CDS to EDS, observed',
};

export const creditTable = ({ means }: CreditAndEquity) => ({
  rows: ['intra', 'inter'] as ('intra' | 'inter')[],
  columns: [
    { header: 'Groups', value: (row: string) => (row === 'intra' ? 'Within' : 'Between') },
    ...Object.entries(CREDIT_HEADERS).map(([part, header]) =>
      percentColumn(header, (row: 'intra' | 'inter') => means[part as keyof typeof means][row] ?? 'none', 1),
    ),
  ],
});

export const CONCORDANCE_COLUMNS: Column<Concordance>[] = [
  { header: 'Cohort', value: ({ period }) => period },
  figureColumn('Defaults', 0, ({ defaults }) => defaults),
  figureColumn('Equity events', 0, ({ equityEvents }) => equityEvents),
  figureColumn('Plain tau', 3, ({ tau }) => tau),
  figureColumn('Its linear equivalent', 3, ({ linear }) => linear),
  figureColumn('Tau-b', 3, ({ tauB }) => tauB),
];

export const instrumentName = ({ first }: InstrumentPair): string =>
  first === null ? 'CDS' : `EDS ${toPercent(first)}%`;

export const INSTRUMENT_COLUMNS: Column<InstrumentPair>[] = [
  { header: 'Instrument', value: instrumentName },
  percentColumn('With an EDS at', ({ barrier }) => barrier, 0),
  percentColumn('Asset within', ({ intra }) => intra ?? 'none'),
  percentColumn('Asset between', ({ inter }) => inter),
];

export const SUBSET_NAMES: Record<Subset, string> = {
  all: 'All',
  'investment-grade': 'Investment grade',
  speculative: 'Speculative',
  'low-volatility': 'Low volatility',
  'high-volatility': 'High volatility',
};

const subsetColumn: Column<{ subset: Subset }> = { header: 'Firms', value: ({ subset }) => SUBSET_NAMES[subset] };

export const QUALITY_COLUMNS: Column<ByQuality['correlations'][number]>[] = [
  subsetColumn,
  barrierColumn,
  figureColumn('Events', 0, ({ events }) => events),
  percentColumn('Asset within', (row) => row.intraCorrelation ?? 'none'),
  percentColumn('Asset between', (row) => row.interCorrelation),
  percentColumn('Event within', (row) => row.intraEventCorrelation),
  percentColumn('Event between', (row) => row.interEventCorrelation),
];

export const QUALITY_TAU_COLUMNS: Column<ByQuality['concordance'][number]>[] = [subsetColumn, ...CONCORDANCE_COLUMNS];

export const DEGREES_COLUMNS: Column<CreditAndEquity['degrees'][number]>[] = [
  barrierColumn,
  figureColumn('Degrees of freedom', 1, ({ degrees, status }) => degrees ?? (status === 'normal' ? '∞' : 'none')),
  {
    header: 'Remark',
    value: ({ status }) =>
      ({
        estimated: '',
        normal: 'the normal fits best',
        'on-bound': 'on its bound',
        'not-identified': 'not identified',
      })[status],
  },
];

export const HYBRID_COLUMNS: Column<Hybrid['tranches'][number]>[] = [
  { header: 'Tranche', value: trancheLabel },
  figureColumn('Hybrid', 1, ({ hybrid }) => hybrid.parSpread, 'bp'),
  figureColumn('±', 1, ({ hybrid }) => hybrid.standardError, 'bp'),
  figureColumn('CDS correlations alone', 1, ({ creditOnly }) => creditOnly.parSpread, 'bp'),
  figureColumn('Difference', 1, ({ difference }) => difference, 'bp'),
  figureColumn('±', 1, ({ differenceError }) => differenceError, 'bp'),
  percentColumn('Expected loss', ({ hybrid }) => hybrid.expectedLoss),
  percentColumn('With CDS correlations', ({ creditOnly }) => creditOnly.expectedLoss),
];

export const hybridCorrelationsText = ({ correlations: { cds, eds, cross } }: Hybrid): string => {
  const [a, b, c, d, e, f, g] = [
    cds.within,
    cds.between,
    eds.within,
    eds.between,
    cross.sameGroup,
    cross.otherGroup,
    cross.sameFirm,
  ].map((value) => percentText(value, 1));
  return `Correlation within and between groups: CDS ${a} and ${b}; EDS ${c} and ${d}; CDS to EDS ${e} and ${f}, and ${g} on one firm.`;
};

export const estimatorText = ({
  estimator = 'jpd',
  weights = 'size',
  withoutReplacement,
  knownThresholds,
}: EstimatorOptions): string =>
  `${ESTIMATOR_NAMES[estimator].toLowerCase()} estimator, ${estimator === 'jpd' ? `${weights} weights, pairs drawn ${withoutReplacement ? 'without' : 'with'} replacement` : `thresholds ${knownThresholds ? 'known' : 'estimated'}`}`;

export const cohortText = (
  barrier: number,
  { horizon = 1, frequency = 'year', subset = 'all' }: CohortOptions,
): string =>
  `a ${toPercent(barrier)}% barrier over ${counted(horizon, 'year')}, a cohort each ${frequency}, ${subset} firms`;
