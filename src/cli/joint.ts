import { Option, type Command } from 'commander';
import type { PriorName } from '../copulas/joint/prior.ts';
import { editionOn } from '../market/days/editions.ts';
import { areSiblings } from '../market/indices/curve.ts';
import { indexLabel } from '../market/indices/names.ts';
import { trancheLabel } from '../market/quotes.ts';
import { labelled, type Remark } from '../market/remarks.ts';
import { amountText } from '../market/units.ts';
import { marketsText } from '../studies/marketsByDate.ts';
import { reportOf } from '../tables/columns.ts';
import {
  NAME_MISS_COLUMNS,
  quoteHedgeColumns,
  SURFACE_FIT_COLUMNS,
  SURFACE_PRICE_COLUMNS,
} from '../tables/jointResults.ts';
import { NAME_RISK_COLUMNS } from '../tables/pricingResults.ts';
import { fitRemark } from '../tranches/fitRemark.ts';
import type { ImpliedOptions } from '../tranches/implied/price.ts';
import type { JointCopula, UnitHedge } from '../valuation/jointCopula.ts';
import { USUAL_MIX, type SecondIndex } from '../tranches/joint/target.ts';
import { trancheHedgeBlocks } from './hedgeText.ts';
import { loadBespokePool } from './market.ts';
import { print, tableText, type OutputFlags } from './output.ts';
import * as parse from './parse.ts';
import { priorOption } from './prior.ts';
import { loadQuotedMarket, marketRemarks, type IndexFlags, type QuotedMarket } from './quotedMarket.ts';
import { runAll } from './workers.ts';
import type { NameRisk } from '../valuation/nameRisk.ts';

// `implied --joint`: one model for all the tenors of each index and date.

export interface JointFlags extends IndexFlags, OutputFlags {
  atTenor?: string;
  start?: string;
  byName?: boolean;
  prior?: PriorName;
  secondIndex?: string;
  secondPool?: string;
  secondShare?: number;
  indexCorrelation?: number;
}

const NOTIONAL = 1e7;

export const withJointFlags = (command: Command): Command =>
  command
    .optionsGroup('All tenors at once:')
    .addOption(
      new Option('--joint', 'fit one model to every tenor of each date').conflicts([
        'family',
        'scenarios',
        'grid',
        'smoothing',
        'tranchelets',
        'poolSizes',
        'bespokeScaled',
        'diversification',
      ]),
    )
    .addOption(priorOption())
    .option('--start <tenor|date>', 'price forward-starting tranches')
    .option('--by-name', 'spread sensitivity and jump to default by name')
    .option('--second-index <file>', "another index's quotes, which part of the pool follows")
    .option('--second-pool <file>', 'the names of that part (default: those of that index)')
    .option('--second-share <pct>', 'its share of the pool (default: 50)', parse.percent)
    .option('--index-correlation <pct>', 'between the two indices (default: 80)', parse.percent);

export function checkJointFlags(flags: JointFlags & { joint?: boolean }, command: Command): void {
  if (!flags.joint && (flags.start ?? flags.byName ?? flags.secondIndex ?? flags.prior) !== undefined)
    command.error('error: --prior, --start, --by-name and --second-index need --joint');
  if (!flags.secondIndex && (flags.secondPool ?? flags.secondShare ?? flags.indexCorrelation) !== undefined)
    command.error('error: --second-pool, --second-share and --index-correlation need --second-index');
}

/** The second index takes the market's flags, but none of those that describe the first. */
async function secondIndexOf(flags: JointFlags, date: string, remarks: Remark[]): Promise<SecondIndex | undefined> {
  const {
    secondIndex: path,
    secondPool,
    secondShare = USUAL_MIX.share,
    indexCorrelation = USUAL_MIX.correlation,
  } = flags;
  if (!path) return undefined;
  const { conventions, rate, curve, recovery, stochasticRecovery, indices } = flags;
  const { sets, marketOf, siblingsOf } = await loadQuotedMarket(
    [path],
    { conventions, rate, curve, recovery, stochasticRecovery, indices },
    remarks,
  );
  const nearest = editionOn(sets, date) ?? sets[0];
  const { options } = marketOf(nearest);
  const pool = secondPool ? await loadBespokePool([secondPool], flags, date, remarks) : undefined;
  return {
    quotes: siblingsOf(nearest),
    options: { ...options, prior: flags.prior },
    pool,
    share: secondShare,
    correlation: indexCorrelation,
  };
}

const sizedNames = (names: NameRisk[], notional: number): NameRisk[] =>
  names.map(({ name, spread01, jumpToDefault }) => ({
    name,
    spread01: notional * spread01,
    jumpToDefault: notional * jumpToDefault,
  }));

const hedgeBlocks = (title: string, { legs, risk, withheld }: UnitHedge, notional: number): string[] =>
  trancheHedgeBlocks(
    title,
    legs.map((leg) => ({ ...leg, notional: notional * leg.notional })),
    { withheld, risk: risk && { ...risk, unhedged: notional * risk.unhedged } },
  );

export async function printJoint(
  quoted: QuotedMarket,
  flags: JointFlags,
  { bespoke, ...options }: ImpliedOptions,
  remarks: Remark[],
): Promise<void> {
  const { sets, indices, marketOf } = quoted;
  const days = sets
    .map((set) => sets.filter((other) => areSiblings(set, other, indices)))
    .filter(([first], i) => first === sets[i]);
  const markets = days.map(([first]) => marketOf(first));
  const inputs = [];
  for (const [i, own] of days.entries()) {
    const deal = {
      pool: bespoke?.pool,
      tenor: flags.atTenor,
      start: flags.start,
      second: await secondIndexOf(flags, own[0].date, remarks),
    };
    inputs.push({
      sets: own.map((set) => marketOf(set).set),
      options: { ...markets[i].options, ...options, byName: flags.byName, prior: flags.prior, deal },
    });
  }
  const surfaces = await runAll('joint', inputs, flags.workers);

  const priced = days.map((own, i) => marketOf(own.find(({ tenor }) => tenor === surfaces[i].hedgeTenor) ?? own[0]));
  const titleOf = (surface: JointCopula) => `${indexLabel(surface)} ${surface.date}`;
  const tenorOf = (surface: JointCopula) => flags.atTenor ?? surface.hedgeTenor;
  const text = surfaces.flatMap((surface) => [
    `${titleOf(surface)}\n${surface.summary}\n${tableText(SURFACE_FIT_COLUMNS, [...surface.fits, ...surface.indexFits])}`,
    ...(surface.nameMisses && surface.nameMisses.length > 1
      ? [`How far the members are from their own spreads\n${tableText(NAME_MISS_COLUMNS, surface.nameMisses)}`]
      : []),
    `Prices at ${tenorOf(surface)}, with deltas against the index\n${tableText(SURFACE_PRICE_COLUMNS, surface.tranches)}`,
    ...surface.tranches.flatMap((price, at) => {
      const title = `${amountText(NOTIONAL)} of protection bought on ${trancheLabel(price)}`;
      const { sensitivities } = surface;
      return [
        ...(price.hedge ? hedgeBlocks(title, price.hedge, NOTIONAL * price.outstanding) : []),
        ...(sensitivities
          ? [
              `${title}: each quote moved alone\n${tableText(quoteHedgeColumns(at, NOTIONAL * price.outstanding), sensitivities)}`,
            ]
          : []),
        ...(price.names
          ? [`${title}\n${tableText(NAME_RISK_COLUMNS, sizedNames(price.names, NOTIONAL * price.outstanding))}`]
          : []),
      ];
    }),
  ]);
  await print(flags, {
    json: { surfaces },
    text,
    report: {
      headers: ['Date', 'Index', 'Tenor', ...reportOf(SURFACE_PRICE_COLUMNS, []).headers],
      rows: surfaces.flatMap((surface) =>
        reportOf(SURFACE_PRICE_COLUMNS, surface.tranches).rows.map((cells) => [
          surface.date,
          indexLabel(surface),
          tenorOf(surface),
          ...cells,
        ]),
      ),
    },
    remarks: [
      ...remarks,
      ...marketRemarks(markets),
      ...surfaces.flatMap((surface) => [
        ...surface.remarks,
        ...(surface.exact || !(flags.json ?? flags.csv)
          ? []
          : [labelled(titleOf(surface), fitRemark(surface), { index: indexLabel(surface), date: surface.date })]),
      ]),
    ],
    assumptions: marketsText(priced, options.recovery),
  });
}
