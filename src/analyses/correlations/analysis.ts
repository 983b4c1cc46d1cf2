// Every correlation that the data gives, as of one day's quotes. Each keeps the choices of the screen that works it out.
import { estimatorOptionsOf } from '../../events/estimate.ts';
import { inMarket } from '../../market/days/marketOn.ts';
import { setLabel } from '../../market/quotes.ts';
import { assumption } from '../../market/remarks.ts';
import { someOf } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { cohortText, estimatorText } from '../../tables/eventResults.ts';
import { impliedInput, marketLines } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import type { Options, ValuesOf } from '../core/options.ts';
import { defineAnalysis } from '../core/record.ts';
import { requiredSet, type Source } from '../core/source.ts';
import type { Work } from '../core/work.ts';
import { FIT_OPTIONS } from '../dynamics/options.ts';
import { chosenFile, decoText, panelInSlot } from '../dynamics/panels.ts';
import { takeCohorts, takePrices } from '../events/inputs.ts';
import { COHORT_OPTIONS, DRAW_OPTIONS, ESTIMATOR_OPTIONS, FILE_OPTIONS } from '../events/options.ts';
import { METHOD } from '../shared/options.ts';
import { fromCrashes, fromDefaults } from './fromEvents.ts';
import { fromNames } from './fromNames.ts';
import { fromQuotes } from './fromQuotes.ts';
import { PARTS } from './parts.ts';
import type * as tasks from './tasks.ts';

const storedIn = <Declared extends Options>(id: string, options: Declared) =>
  Object.fromEntries(Object.entries(options).map(([key, option]) => [key, { ...option, storedIn: id }])) as Declared;

const OPTIONS = {
  method: METHOD,
  ...FIT_OPTIONS,
  ...storedIn('events', { ...FILE_OPTIONS, ...COHORT_OPTIONS, ...ESTIMATOR_OPTIONS, draws: DRAW_OPTIONS.draws }),
};

const SLOTS = [
  { slot: 'cds', title: 'CDS', absent: 'No panel of CDS spreads is loaded.' },
  { slot: 'equity', title: 'equities', absent: 'No panel of share prices is loaded.' },
] as const;

/** A command has no top bar, and its files must hold one set. */
function quotesOf(source: Source): StoredSet {
  const { quoteSets } = source;
  if (source.setOnTop() || quoteSets.length === 0) return requiredSet(source);
  demand(quoteSets.length === 1, `Choose one quote set with --only. There are ${someOf(quoteSets.map(setLabel))}.`);
  return quoteSets[0];
}

function read(source: Source, choices: ValuesOf<typeof OPTIONS>) {
  const { method, likelihood, stationary, draws } = choices;
  const set = quotesOf(source);
  const market = source.marketOf(set);
  const slots = SLOTS.map(({ slot, title, absent }) => {
    const file = chosenFile(source, slot, choices[slot]);
    return { absent, panel: file && panelInSlot(source, slot, file, title, { ...choices, horizon: 0 }) };
  });
  const counts = takeCohorts(source, choices.source);
  const absent = [
    ...slots.flatMap((own) => (own.panel ? [] : own.absent)),
    ...(counts ? [] : ['No yearly default counts are loaded.']),
  ];
  return {
    set,
    market,
    quoted: { skew: inMarket(market, { method }), implied: impliedInput(source, set) },
    panels: slots.flatMap(({ panel }) => panel ?? []),
    model: decoText({ likelihood, stationary }),
    counts,
    prices: takePrices(source, choices),
    estimating: { options: estimatorOptionsOf(choices), draws },
    absent,
  };
}

function run(
  { set, quoted, panels, counts, prices, estimating, absent }: ReturnType<typeof read>,
  work: Work<typeof tasks>,
) {
  const found = [
    fromQuotes(quoted, work),
    ...panels.map((panel) => fromNames(panel, set.date, work)),
    ...(counts ? [fromDefaults(counts, estimating, work)] : []),
    ...(prices ? [fromCrashes(prices, estimating, work)] : []),
  ];
  return {
    estimates: found.flatMap(({ estimates }) => estimates),
    isComplete: found.every(({ isComplete }) => isComplete),
    remarks: [...found.flatMap(({ remarks }) => remarks), ...absent.map((text) => assumption('data-absent', text))],
  };
}

export default defineAnalysis({
  id: 'correlations',
  summary: 'every correlation that quotes, panels and counts of defaults give, side by side',
  options: OPTIONS,

  read,

  basis: ({ set, market, panels, model, counts, prices, estimating }) => ({
    asOf: setLabel(set),
    assumptions: [
      ...marketLines(set, market),
      ...(panels.length > 0 ? [`DECO: ${model}`] : []),
      ...(counts || prices ? [`Events: ${estimatorText(estimating.options)}; ${estimating.draws} draws`] : []),
      ...(prices ? [`Equity events: ${cohortText(prices.study.barrier, prices.study.options)}`] : []),
    ],
    remarks: market.remarks,
  }),

  tasks: () => import('./tasks.ts'),
  run,
  parts: PARTS,

  // The files are chosen on their own screens.
  optionsOf: () => Object.keys(OPTIONS).filter((id) => !['cds', 'equity', ...Object.keys(FILE_OPTIONS)].includes(id)),
});
