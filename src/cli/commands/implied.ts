import { FAMILIES, GRIDS, SMOOTHINGS } from '../../copulas/choices.ts';
import { type Command, Option } from 'commander';
import analysis from '../../analyses/implied/analysis.ts';
import type { Smoothing } from '../../copulas/implied/fit.ts';
import type { Family, Grid } from '../../copulas/implied/grid.ts';
import type { PoolName } from '../../market/buildPool.ts';
import { assumption, type Remark } from '../../market/remarks.ts';
import { demand } from '../../math/errors.ts';
import {
  IMPLIED_PRICE_COLUMNS,
  POOL_SIZE_COLUMNS,
  sensitivityColumns,
  TRANCHELET_COLUMNS,
} from '../../tables/impliedResults.ts';
import { inMarket, type DayMarket } from '../../market/days/marketOn.ts';
import { areSiblings } from '../../market/indices/curve.ts';
import { type QuoteSet, type Strikes, trancheLabel } from '../../market/quotes.ts';
import { percentText } from '../../market/units.ts';
import { marketsText } from '../../studies/marketsByDate.ts';
import { fitRemark } from '../../tranches/fitRemark.ts';
import type { ImpliedOptions } from '../../tranches/implied/price.ts';
import { checkPartFlags, printImpliedPart, withPartFlags } from '../impliedParts.ts';
import { withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { checkJointFlags, printJoint, withJointFlags, type JointFlags } from '../joint.ts';
import { loadBespokePool, withPoolFlags } from '../market.ts';
import { addOptionFlags } from '../optionFlags.ts';
import { print, tableText, withOutputFlags } from '../output.ts';
import { loadPanel } from '../panels.ts';
import { loadQuotedMarket, marketRemarks, withIndexFlags } from '../quotedMarket.ts';
import { remarksBySet, tablesBySet } from '../sets.ts';
import { runAll } from '../workers.ts';
import * as parse from '../parse.ts';

export interface Flags extends JointFlags {
  part?: string;
  joint?: boolean;
  tranches?: Strikes[];
  coupon?: number;
  family?: Family;
  scenarios?: number;
  grid: Grid;
  smoothing?: Smoothing;
  insideBidOffer?: boolean;
  equalNames?: boolean;
  bespokeNames?: number;
  bespokeSpread?: number;
  bespokePool?: string;
  bespokeScaled?: boolean;
  diversification?: number;
  diversificationFrom?: string;

  sensitivities?: boolean;
  tranchelets?: boolean;
  poolSizes?: Strikes[];
}

async function optionsOf(flags: Flags, date: string, remarks: Remark[]): Promise<ImpliedOptions> {
  const {
    tranches,
    coupon,
    family,
    scenarios,
    grid,
    smoothing,
    insideBidOffer,
    equalNames,
    sensitivities,
    bespokeNames: count,
    bespokeSpread: spread,
  } = flags;
  const equal = count === undefined && spread === undefined ? undefined : { count, spread };
  const pool = flags.bespokePool ? await loadBespokePool([flags.bespokePool], flags, date, remarks) : equal;
  const bespoke = { pool, scaled: flags.bespokeScaled, diversification: flags.diversification, tenor: flags.atTenor };
  const recovery = flags.recovery ?? 'hamilton';
  return {
    recovery,
    // It has already turned any base correlations into prices.
    stochasticRecovery: false,
    tranches,
    coupon,
    family,
    scenarios,
    grid,
    smoothing,
    insideBidOffer,
    equalNames,
    sensitivities,
    bespoke,
  };
}

async function ratiosOf(
  markets: DayMarket[],
  { bespoke }: ImpliedOptions,
  flags: Flags,
  remarks: Remark[],
): Promise<number[]> {
  if (!flags.diversificationFrom) return [];
  const pool = bespoke?.pool;
  demand(pool && 'names' in pool, '--diversification-from needs --bespoke-pool, whose names it looks for.');
  const panel = await loadPanel([flags.diversificationFrom], 'prices', {}, remarks);
  const namesIn = (names: PoolName[]) => names.map(({ name }) => name);
  const inputs = markets.map(({ set, pool: own }) => ({
    panel,
    date: set.date,
    names: namesIn(pool.names),
    indexNames: own && namesIn(own.names),
  }));
  const measured = await runAll('diversification', inputs, flags.workers);
  remarks.push(...measured.map(({ summary }) => assumption('measured-diversification', summary)));
  return measured.map(({ ratio }) => ratio);
}

async function implied(paths: string[], flags: Flags, command: Command): Promise<void> {
  checkJointFlags(flags, command);
  checkPartFlags(command, flags);
  if (flags.part !== undefined) return printImpliedPart(paths, flags, flags.part);
  const remarks: Remark[] = [];
  const quoted = await loadQuotedMarket(paths, flags, remarks);
  const { sets: all, indices, marketOf } = quoted;
  const options = await optionsOf(flags, all[all.length - 1].date, remarks);
  if (flags.joint) return printJoint(quoted, flags, options, remarks);
  const siblingsOf = (set: QuoteSet) => all.filter((other) => areSiblings(set, other, indices));
  // A tenor in between is priced once for each index and date.
  const markets = (flags.atTenor ? all.filter((set) => siblingsOf(set)[0] === set) : all).map(marketOf);
  const ratios = await ratiosOf(markets, options, flags, remarks);
  const inputs = markets.map((market, i) => {
    const otherTenors = flags.atTenor ? siblingsOf(market.set).map((set) => marketOf(set).set) : [];
    return inMarket(market, {
      ...options,
      bespoke: { ...options.bespoke, otherTenors, diversification: ratios.at(i) ?? flags.diversification },
    });
  });
  const tranche = flags.poolSizes?.[0];

  const fits = await runAll('implied', inputs, flags.workers);
  const thin = flags.tranchelets ? await runAll('tranchelets', inputs, flags.workers) : [];
  const sized = tranche
    ? await runAll(
        'poolSizes',
        markets.map((market) => inMarket(market, { ...options, tranche })),
        flags.workers,
      )
    : [];
  const sets = fits.map((fit, i) => ({
    ...fit,
    tranchelets: thin.at(i)?.tranchelets,
    poolSizes: sized.at(i)?.sizes,
    remarks: [
      ...fit.remarks,
      ...(thin.at(i)?.remarks ?? []),
      ...(sized.at(i)?.remarks ?? []),
      ...(fit.exact || !(flags.json ?? flags.csv) ? [] : [fitRemark(fit)]),
    ],
  }));

  const linesOf = (set: (typeof sets)[number]) =>
    [
      set.summary,
      set.pairwiseCorrelation !== null &&
        `The index's equivalent pairwise Gaussian correlation is ${percentText(set.pairwiseCorrelation)}.`,
      set.sensitivities && `\n${tableText(sensitivityColumns(set.tranches), set.sensitivities)}`,
      set.tranchelets && `\n${tableText(TRANCHELET_COLUMNS, set.tranchelets)}`,
      set.poolSizes &&
        tranche &&
        `\n${trancheLabel(tranche)} on other pool sizes\n${tableText(POOL_SIZE_COLUMNS, set.poolSizes)}`,
    ].filter((line) => typeof line === 'string');
  await print(flags, {
    json: { sets },
    ...tablesBySet(sets, IMPLIED_PRICE_COLUMNS, ({ tranches }) => tranches, linesOf),
    remarks: [...remarks, ...marketRemarks(markets), ...remarksBySet(sets)],
    assumptions: marketsText(markets, options.recovery),
  });
}

export function addImplied(program: Command): void {
  const {
    coupon,
    atTenor,
    bespokeNames,
    bespokeSpread,
    bespokePool,
    bespokeScaled,
    diversification,
    diversificationFrom,
  } = analysis.options;
  const command = program
    .command('implied')
    .description(analysis.summary)
    .argument('<quotes...>', 'quote files, or - for standard input')
    .option('--tranches <list>', 'what to price (default: the quoted tranches)', parse.tranches);
  addOptionFlags(command, { coupon });
  command
    .option('--sensitivities', "each price's sensitivity to each quote")
    .option('--tranchelets', 'tranches 1% wide, against interpolated base correlation')
    .option('--pool-sizes <tranche>', 'one tranche on pools of 40 to 200 names', parse.tranches)
    .optionsGroup('Calibration:')
    .addOption(new Option('--family <family>', 'the scenarios (default: the narrowest that fits)').choices(FAMILIES))
    .option('--scenarios <count>', 'the number of hazard rates (default: 100)', parse.count)
    .addOption(new Option('--grid <grid>', 'how they are spaced').choices(GRIDS).default('paper'))
    .addOption(
      new Option('--smoothing <way>', "over all that fits, or the paper's corner solutions (default: direct)").choices(
        SMOOTHINGS,
      ),
    )
    .option('--inside-bid-offer', 'the smoothest fit anywhere between bid and offer')
    .option('--equal-names', 'treat the names of --pool as equal')
    .optionsGroup('A bespoke pool or maturity:');
  addOptionFlags(
    command,
    { bespokeNames, bespokeSpread, bespokePool, bespokeScaled, diversification, diversificationFrom, atTenor },
    { bespokePool: ['bespokeNames', 'bespokeSpread'], diversificationFrom: ['diversification', 'joint'] },
  );
  withOutputFlags(
    withReadingFlags(withQuoteFlags(withIndexFlags(withPoolFlags(withJointFlags(withPartFlags(command)))))),
  ).action(implied);
}
