import { type Command, Option } from 'commander';
import { inMarket } from '../../market/days/marketOn.ts';
import type { Strikes } from '../../market/quotes.ts';
import type { Remark } from '../../market/remarks.ts';
import { matchedCorrelations, MATCHING_CORRELATIONS } from '../../simulation/matching.ts';
import { PRESET_NAMES, PRESET_PARENTS, PRESET_SIZE, type PresetName, PRESETS } from '../../simulation/presets.ts';
import { marketsText } from '../../studies/marketsByDate.ts';
import { loadOne, type QuoteFlags, sideOptionsOf, withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { type MarketFlags, withMarketFlags } from '../market.ts';
import { type OutputFlags, print, withOutputFlags } from '../output.ts';
import { loadOneMarket, withIndexFlags } from '../quotedMarket.ts';
import { estimate, type RunFlags, simulationOutput, withRunFlags } from '../simulation.ts';
import { run, runAll } from '../workers.ts';
import * as parse from '../parse.ts';

interface Flags extends MarketFlags, QuoteFlags, OutputFlags, RunFlags {
  preset: PresetName;
  children?: number;
  childNames?: number;
  overlap?: number;
  members?: string;
  childTranches?: Strikes[];
  tranches?: Strikes[];
  match?: boolean;
}

async function cdo2(path: string, flags: Flags): Promise<void> {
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

  const {
    plan,
    overlaps,
    meanOverlap,
    universe,
    remarks: own,
  } = await run('prepareCdoSquared', {
    quotes,
    calibration,
    children: listed || { count, names, overlap },
    childTranches,
    tranches,
    seed,
  });
  const estimates = await estimate(plan, flags);
  const grid =
    flags.match &&
    (await runAll(
      'gaussianCdoSquared',
      MATCHING_CORRELATIONS.map((correlation) => ({ plan, quotes, calibration, correlation })),
      flags.workers,
    ));
  const matched = grid ? matchedCorrelations(estimates.tranches, grid) : [];
  const output = simulationOutput(
    estimates,
    estimates.tranches.map((price, i) => ({ ...price, gaussian: matched[i] })),
    flags,
  );
  await print(flags, {
    ...output,
    json: { ...output.json, universe, meanOverlap, overlaps },
    remarks: [...remarks, ...own, ...estimates.remarks],
    assumptions: marketsText([market], calibration.recovery),
  });
}

export function addCdo2(program: Command): void {
  const command = program
    .command('cdo2')
    .description('price a CDO-squared under the implied copula; recovery is hamilton unless given')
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
  withOutputFlags(withReadingFlags(withQuoteFlags(withIndexFlags(withMarketFlags(withRunFlags(command)))))).action(
    cdo2,
  );
}
