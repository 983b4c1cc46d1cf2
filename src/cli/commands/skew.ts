import type { Command } from 'commander';
import type { Source } from '../../analyses/core/source.ts';
import skew from '../../analyses/skew/analysis.ts';
import type { SkewInputs } from '../../analyses/skew/inputs.ts';
import { recoveryColumns, recoveryRemarks, strikesIn } from '../../analyses/skew/recoveries.ts';
import type { IndexLevel, QuoteSet } from '../../market/quotes.ts';
import { textsOf } from '../../market/remarks.ts';
import { fromBp, fromPrice } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { marketsText } from '../../studies/marketsByDate.ts';
import { moveSentence } from '../../studies/moveSentence.ts';
import { liveColumns, moveColumns } from '../../tables/moveResults.ts';
import { quoteText, skewColumns, skewRemarks } from '../../tables/results.ts';
import type { Skew, SkewTranche } from '../../tranches/skew.ts';
import { historyOf } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { addAnalysis, type Answer } from '../analysisCommand.ts';
import { type Output, tableText } from '../output.ts';
import * as parse from '../parse.ts';
import { type IndexFlags, marketRemarks } from '../quotedMarket.ts';
import { remarksBySet, tablesBySet } from '../sets.ts';
import { type CommandData, QUOTE_FILES } from '../sources.ts';

interface Flags extends IndexFlags {
  live?: number;
  since?: string | true;
}

function liveLevel({ indexUpfront }: QuoteSet, level: number): IndexLevel {
  return indexUpfront === undefined ? { indexSpread: fromBp(level) } : { indexUpfront: fromPrice(level) };
}

function checkSince(source: Source, since: string | true): void {
  const startsMove = (set: StoredSet) =>
    historyOf(source, set).sets.some(({ date }) => date < set.date && (since === true || date === since));
  demand(
    source.quoteSets.some(startsMove),
    `--since needs quotes of ${since === true ? 'two dates' : `${since} and of a later date`}.`,
  );
}

/** A set that lacks the date would have its move since the date before. */
const isFromOtherDate = ({ move }: SkewInputs, since: Flags['since']): boolean =>
  typeof since === 'string' && move !== undefined && move.pair.before.set.date !== since;

const AT_LIVE_LEVEL: CommandData<Flags> = {
  ...QUOTE_FILES,
  async load(paths, flags, remarks) {
    const source = await QUOTE_FILES.load(paths, flags, remarks);
    const { live, since } = flags;
    if (since) checkSince(source, since);
    if (live === undefined) return source;
    return { ...source, quoteSets: source.quoteSets.map((set) => ({ ...set, live: liveLevel(set, live) })) };
  },
};

function output({ runs, parameters: { method }, flags: { since } }: Answer<typeof skew, Flags>): Output {
  const sets = runs.map(({ inputs, result }) => {
    const isAskedFor = since && !isFromOtherDate(inputs, since);
    const { result: move, error } = (isAskedFor && result.move) || {};
    demand(error === undefined, error ?? '');
    return { ...result.skew, move, byRecovery: result.byRecovery };
  });
  const markets = runs.map(({ inputs }) => inputs.market);
  const inPrices = (set: Skew) => set.terms?.quotedAs === 'price';
  const linesOf = (set: (typeof sets)[number]) => [
    ...textsOf(skewRemarks(set.tranches)),
    ...(set.byRecovery
      ? [
          `\n${tableText(recoveryColumns(set.byRecovery), strikesIn(set.byRecovery))}`,
          ...textsOf(recoveryRemarks(set.byRecovery)),
        ]
      : []),
    ...(set.live ? [`\n${tableText(liveColumns(inPrices(set)), set.live)}`] : []),
    ...(set.move
      ? [
          `\n${moveSentence(set.move)}`,
          tableText(moveColumns(inPrices(set)), set.move.tranches),
          ...textsOf(set.move.remarks),
        ]
      : []),
  ];
  const priced = new Set(markets.flatMap(({ set }, i) => (set.indexUpfront === undefined ? [] : sets[i].tranches)));
  const quoteColumn = {
    header: 'Quote',
    value: (tranche: SkewTranche) => quoteText(tranche.quote, priced.has(tranche)),
  };
  const columns = skewColumns(sets.flatMap(({ tranches }) => tranches)).toSpliced(1, 0, quoteColumn);
  return {
    json: { sets },
    ...tablesBySet(sets, columns, ({ tranches }) => tranches, linesOf),
    remarks: [...marketRemarks(markets), ...remarksBySet(sets), ...runs.flatMap(({ result }) => result.oddities)],
    assumptions: `${marketsText(markets)}; ${method} method`,
  };
}

export const addSkew = (program: Command): void =>
  addAnalysis(program, skew, {
    data: AT_LIVE_LEVEL,
    declare: (command) =>
      command
        .option(
          '--live <level>',
          'move the quotes by their deltas to this index level: a price where the index has one, or else bp',
          parse.number,
        )
        .option('--since [date]', 'explain each move since the quotes before, or since a date', parse.date),
    parameters: ({ since }) => ({ since: since === true ? undefined : since }),
    shown: (runs, { since }) => runs.filter(({ inputs }) => !isFromOtherDate(inputs, since)),
    usual: { wants: ({ since }) => ['correlations', 'recovery-table', ...(since ? ['move'] : [])], output },
  });
