import { type Command, Option } from 'commander';
import { type Remark, textsOf } from '../../market/remarks.ts';
import { liveColumns, moveColumns } from '../../tables/moveResults.ts';
import { quoteText, skewColumns, skewRemarks } from '../../tables/results.ts';
import { inMarket } from '../../market/days/marketOn.ts';
import type { IndexLevel, QuoteSet } from '../../market/quotes.ts';
import { fromBp, fromPrice } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { marketsText } from '../../studies/marketsByDate.ts';
import { moveSentence } from '../../studies/move.ts';
import { type Track, tracksOf } from '../../studies/tracks.ts';
import { BASE_METHODS, type BaseMethod } from '../../tranches/base.ts';
import type { Skew, SkewTranche } from '../../tranches/skew.ts';
import { withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { withPoolFlags } from '../market.ts';
import { type OutputFlags, print, tableText, withOutputFlags } from '../output.ts';
import { type IndexFlags, loadQuotedMarket, marketRemarks, withIndexFlags } from '../quotedMarket.ts';
import { remarksBySet, tablesBySet } from '../sets.ts';
import { runAll } from '../workers.ts';
import * as parse from '../parse.ts';

interface Flags extends IndexFlags, OutputFlags {
  live?: number;
  since?: string | true;
  method: BaseMethod;
}

function liveLevel({ indexUpfront }: QuoteSet, level: number): IndexLevel {
  return indexUpfront === undefined ? { indexSpread: fromBp(level) } : { indexUpfront: fromPrice(level) };
}

function pairsSince(tracks: Track[], since: string | true): [QuoteSet, QuoteSet][] {
  const pairs = tracks.flatMap(({ sets }) =>
    sets.flatMap((after, i): [QuoteSet, QuoteSet][] => {
      const before = since === true ? sets[i - 1] : sets.find(({ date }) => date === since);
      return before && before.date < after.date ? [[before, after]] : [];
    }),
  );
  demand(pairs.length > 0, `--since needs quotes of ${since === true ? 'two dates' : `${since} and of a later date`}.`);
  return pairs;
}

export function addSkew(program: Command): void {
  const command = program
    .command('skew')
    .description('base and compound correlations of tranche quotes')
    .argument('<quotes...>', 'quote files, or - for standard input')
    .addOption(
      new Option('--method <method>', 'zero value at the quote, or matched protection legs')
        .choices(BASE_METHODS)
        .default('par'),
    )
    .option(
      '--live <level>',
      'move the quotes by their deltas to this index level: a price where the index has one, or else bp',
      parse.number,
    )
    .option('--since [date]', 'explain each move since the quotes before, or since a date', parse.date);

  withOutputFlags(withReadingFlags(withQuoteFlags(withIndexFlags(withPoolFlags(command))))).action(
    async (paths: string[], flags: Flags) => {
      const remarks: Remark[] = [];
      const { sets: chosen, indices, marketOf } = await loadQuotedMarket(paths, flags, remarks);
      const { method, live, since } = flags;
      const markets = chosen.map((set) => marketOf(live === undefined ? set : { ...set, live: liveLevel(set, live) }));
      const skews = await runAll(
        'skew',
        markets.map((market) => inMarket(market, { method })),
        flags.workers,
      );
      const pairs = since ? pairsSince(tracksOf(chosen, indices), since) : [];
      const inputs = pairs.map(([before, after]) => ({
        before: inMarket(marketOf(before), { method }),
        after: inMarket(marketOf(after), { method }),
      }));
      const moves = await runAll('dayMove', inputs, flags.workers);
      const sets = skews.map((skew, i) => ({
        ...skew,
        move: moves[pairs.findIndex(([, after]) => after === chosen[i])],
      }));
      const inPrices = (set: Skew) => set.terms?.quotedAs === 'price';
      const linesOf = (set: (typeof sets)[number]) => [
        ...textsOf(skewRemarks(set.tranches)),
        ...(set.live ? [`\n${tableText(liveColumns(inPrices(set)), set.live)}`] : []),
        ...(set.move
          ? [
              `\n${moveSentence(set.move)}`,
              tableText(moveColumns(inPrices(set)), set.move.tranches),
              ...textsOf(set.move.remarks),
            ]
          : []),
      ];
      const priced = new Set(chosen.flatMap((set, i) => (set.indexUpfront === undefined ? [] : skews[i].tranches)));
      const quoteColumn = {
        header: 'Quote',
        value: (tranche: SkewTranche) => quoteText(tranche.quote, priced.has(tranche)),
      };
      const columns = skewColumns(sets.flatMap(({ tranches }) => tranches)).toSpliced(1, 0, quoteColumn);
      await print(flags, {
        json: { sets },
        ...tablesBySet(sets, columns, ({ tranches }) => tranches, linesOf),
        remarks: [...remarks, ...marketRemarks(markets), ...remarksBySet(sets)],
        assumptions: `${marketsText(markets)}; ${method} method`,
      });
    },
  );
}
