// The parts that rest on share prices: barriers, quality, instruments, credit against equity, and the hybrid pool.
import { matrixChart } from '../../charts/matrixChart.ts';
import { assumption } from '../../market/remarks.ts';
import { counted, percentText } from '../../market/units.ts';
import {
  creditTable,
  DEGREES_COLUMNS,
  ESTIMATOR_NAMES,
  FREQUENCY_COLUMNS,
  HYBRID_COLUMNS,
  hybridCorrelationsText,
  INSTRUMENT_COLUMNS,
  QUALITY_COLUMNS,
  SWEEP_COLUMNS,
  type SweepRow,
} from '../../tables/eventResults.ts';
import { chart, headline, table } from '../core/parts.ts';
import { differenceChart, pairsChart, qualityTauChart, subsetName, sweepChart, tauChart } from './charts.ts';
import { crashSentence, hybridSentence } from './findings.ts';
import type { EventInputs } from './inputs.ts';
import { andAlso, byPairs, type EventParts, onPrices, type Statement, stating } from './statements.ts';

const SOLID_AND_DASHED = 'Solid lines are means within groups, and dashed ones between them.';

const byHorizon = (rows: SweepRow[], chosen: SweepRow['estimator'], measure: 'Asset' | 'Event') =>
  sweepChart(
    rows.filter(({ estimator }) => estimator === chosen),
    ({ horizon }) => counted(horizon, 'year'),
    measure,
  );

const BARRIERS: EventParts = {
  'crash-headline': ({ sweep }, { estimator, horizon, barrier }) => {
    const text = crashSentence(
      sweep?.filter((row) => row.estimator === estimator && row.horizon === horizon) ?? [],
      barrier,
    );
    return text === undefined ? undefined : headline(text);
  },
  'by-estimator'({ sweep }, parameters) {
    const rows = sweep?.filter(({ horizon }) => horizon === parameters.horizon);
    const extras = { isWide: true, height: 290, caption: SOLID_AND_DASHED };
    return (
      rows &&
      chart(
        'By estimator',
        sweepChart(rows, ({ estimator }) => ESTIMATOR_NAMES[estimator]),
        extras,
      )
    );
  },
  'by-horizon': ({ sweep }, { estimator }) => sweep && chart('By horizon', byHorizon(sweep, estimator, 'Asset')),
  'event-by-horizon': ({ sweep }, { estimator }) =>
    sweep && chart('Event correlation', byHorizon(sweep, estimator, 'Event')),
  frequencies: ({ crashes }) =>
    crashes && table('Event frequencies', FREQUENCY_COLUMNS, crashes.frequencies, { isWide: true }),
  barriers: ({ sweep }) => sweep && table('Correlation by barrier', SWEEP_COLUMNS, sweep, { isWide: true }),
};

const splitBy = ({ qualityBy }: { qualityBy: string }) => ({
  remarks: [assumption('quality-split', `Firms split by ${qualityBy}`)],
});

const QUALITY: EventParts = {
  'event-by-quality': ({ quality }) =>
    quality &&
    chart('Event correlation by quality', sweepChart(quality.correlations, subsetName, 'Event'), {
      height: 280,
      caption: SOLID_AND_DASHED,
      ...splitBy(quality),
    }),
  'asset-by-quality': ({ quality }) =>
    quality &&
    chart('Asset correlation by quality', sweepChart(quality.correlations, subsetName), {
      height: 280,
      caption: 'Both are by the joint default estimator.',
      ...splitBy(quality),
    }),
  'tau-by-quality': ({ quality }) =>
    quality &&
    quality.concordance.length > 0 &&
    chart("Kendall's tau by quality", qualityTauChart(quality), {
      isWide: true,
      height: 250,
      caption: "Between each firm's default and its equity event. Plain tau is near 1 wherever both are rare.",
      ...splitBy(quality),
    }),
  quality: ({ quality }) =>
    quality &&
    table('Correlation by quality', QUALITY_COLUMNS, quality.correlations, { isWide: true, ...splitBy(quality) }),
};

const INSTRUMENTS: EventParts = {
  'instrument-chart'({ instruments: pairs }) {
    if (!pairs) return undefined;
    const within = chart('Instruments within a group', pairsChart(pairs, 'intra'), {
      key: 'within',
      height: 320,
      caption: 'Each line is one instrument, against an EDS on another firm.',
    });
    const between = chart('Instruments between groups', pairsChart(pairs, 'inter'), {
      key: 'between',
      height: 320,
      caption: 'If one asset value drove every instrument, the lines would be flat and the same.',
    });
    return pairs.some(({ inter }) => inter !== null) ? [within, between] : within;
  },
  instruments: ({ instruments }) =>
    instruments &&
    table('Correlation between instruments', INSTRUMENT_COLUMNS, instruments, {
      isWide: true,
      caption: 'By the joint default estimator.',
    }),
};

const CREDIT: EventParts = {
  credit({ credit }) {
    if (!credit) return undefined;
    const { columns, rows } = creditTable(credit);
    const onOneFirm =
      credit.sameFirm === null
        ? ''
        : ` The factor model puts a CDS and an EDS on one firm at ${percentText(credit.sameFirm, 1)}.`;
    return table('Asset correlations of defaults and equity events', columns, rows, {
      isWide: true,
      caption: `By the joint default estimator.${onOneFirm}`,
    });
  },
  enlarged: ({ credit }) =>
    credit &&
    chart(
      'The enlarged matrix',
      matrixChart(credit.enlarged, 'Contract and group', 'Asset correlation', { hasDiagonal: true }),
      { isWide: true, height: 460 },
    ),
  tau: ({ credit }) =>
    credit &&
    chart("Kendall's tau", tauChart(credit), {
      height: 270,
      caption: "Between each firm's default and its equity event.",
    }),
  degrees: ({ credit }) =>
    credit &&
    table('Student-t copula', DEGREES_COLUMNS, credit.degrees, {
      caption: 'What fits joint equity events at the correlations of defaults.',
    }),
};

const HYBRID: EventParts = {
  'hybrid-headline': ({ hybrid }) => hybrid && headline(hybridSentence(hybrid.tranches)),
  hybrid({ hybrid, inputs }) {
    const date = inputs.hybrid?.request.market.date;
    return (
      hybrid &&
      table('What the difference in correlation costs', HYBRID_COLUMNS, hybrid.tranches, {
        isWide: true,
        caption: `Par spreads${date ? ` on ${date}` : ''}, and ± one standard error. ${hybridCorrelationsText(hybrid)}`,
        remarks: [assumption('hybrid-correlations', hybridCorrelationsText(hybrid))],
      })
    );
  },
  'hybrid-difference': ({ hybrid }) =>
    hybrid &&
    chart('What the correlation of crashes adds to each spread', differenceChart(hybrid), {
      isWide: true,
      remarks: [assumption('hybrid-correlations', hybridCorrelationsText(hybrid))],
    }),
};

function onPool(inputs: EventInputs): Statement {
  const stated = andAlso(onPrices(inputs), `Assumptions: ${inputs.hybrid?.assumptions}`);
  const { tenor, market } = inputs.hybrid?.request ?? {};
  return { ...stated, asOf: `Hybrid pool ${tenor} ${market?.date ?? ''}`.trim() };
}

export const PARTS_ON_PRICES: EventParts = {
  ...stating(onPrices, BARRIERS),
  ...stating(byPairs, { ...QUALITY, ...INSTRUMENTS, ...CREDIT }),
  ...stating(onPool, HYBRID),
};
