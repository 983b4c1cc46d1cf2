import { type Command, Option } from 'commander';
import cdo2 from '../../analyses/cdo2/analysis.ts';
import { runInputsOf } from '../../analyses/simulate/inputs.ts';
import { inMarket } from '../../market/days/marketOn.ts';
import { setLabel, type Strikes } from '../../market/quotes.ts';
import type { Remark } from '../../market/remarks.ts';
import { PRESET_NAMES, PRESET_PARENTS, PRESET_SIZE, type PresetName, PRESETS } from '../../simulation/presets.ts';
import { marketsText } from '../../studies/marketsByDate.ts';
import { loadOne, type QuoteFlags, sideOptionsOf, withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { type MarketFlags, withMarketFlags } from '../market.ts';
import { withOutputFlags } from '../output.ts';
import { partFlag } from '../partsOutput.ts';
import { loadOneMarket, withIndexFlags } from '../quotedMarket.ts';
import { commandBasis, printSimulation, type RunFlags, withRunFlags } from '../simulation.ts';
import * as parse from '../parse.ts';

interface Flags extends MarketFlags, QuoteFlags, RunFlags {
  preset: PresetName;
  children?: number;
  childNames?: number;
  overlap?: number;
  members?: string;
  childTranches?: Strikes[];
  tranches?: Strikes[];
  match?: boolean;
}

async function printCdo2(path: string, flags: Flags): Promise<void> {
  const remarks: Remark[] = [];
  const preset = PRESETS[flags.preset];
  const {
    children: count = PRESET_SIZE.count,
    childNames: names = PRESET_SIZE.names,
    overlap = preset.overlap,
    tranches = PRESET_PARENTS,
    seed,
  } = flags;
  const { market } = await loadOneMarket(path, flags, remarks);
  const { set: quotes, options: calibration } = inMarket(market, { recovery: flags.recovery ?? 'hamilton' });
  const listed = flags.members && (await loadOne(flags.members, 'membership', sideOptionsOf(flags), remarks)).children;
  const childTranches = flags.childTranches ?? (listed ? [] : preset.childTranches);

  const inputs = {
    ...runInputsOf(flags),
    basis: commandBasis(setLabel(quotes), marketsText([market], calibration.recovery), remarks),
    request: { quotes, calibration, children: listed || { count, names, overlap }, childTranches, tranches, seed },
    isMatched: flags.match ?? false,
  };
  await printSimulation(cdo2, inputs, flags, ({ prepared: { universe, meanOverlap, overlaps } }) => ({
    universe,
    meanOverlap,
    overlaps,
  }));
}

export function addCdo2(program: Command): void {
  const command = program
    .command('cdo2')
    .description(cdo2.summary)
    .argument('<quotes>', 'a quote file')
    .addOption(
      new Option('--preset <case>', "one of Hull and White's cases, which the other flags change")
        .choices(PRESET_NAMES)
        .default('base'),
    )
    .option('--children <count>', 'the number of children', parse.count)
    .option('--child-names <count>', 'the names in each', parse.count)
    .option('--overlap <pct>', 'their mean overlap', parse.percent)
    .addOption(
      new Option('--members <file>', 'or the children, as rows of child and name').conflicts([
        'children',
        'childNames',
        'overlap',
      ]),
    )
    .option('--child-tranches <list>', 'one for all children, or one each', parse.tranches)
    .option('--tranches <list>', "the parent's (default: ten of 10%)", parse.tranches)
    .option('--match', 'also find the Gaussian correlation that matches each price')
    .option('--workers <count>', 'threads to use', parse.count);
  withOutputFlags(withReadingFlags(withQuoteFlags(withIndexFlags(withMarketFlags(withRunFlags(command))))))
    .addOption(partFlag(Object.keys(cdo2.parts)))
    .action(printCdo2);
}
