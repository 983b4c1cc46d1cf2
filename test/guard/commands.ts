// The commands whose JSON is held to the release's. `@name` is a file of the release's inputs, all simulated or invented.
import { RELEASED } from './figures.ts';

const HULL_WHITE = 'public/samples/hull-white-2005-08-30.csv';
const OF_2006 = 'public/samples/itraxx-2006-11-01.csv';
const OF_2025 = 'public/samples/itraxx-2025-03-28.csv';
const TEXTBOOK = '--conventions textbook --rate 4';
const FLAT = '--date 2007-03-28 --tenor 5Y --spread 50 --correlation 30';
const OWN_NAMES = '--date 2007-03-28 --tenor 5Y --pool @bespoke';
const LAST_DAY = '@europe --only 2031-08-01';
const AFTER_DEFAULT = '@high-yield --only 2031-02-11';
const BOOK = 'book @trades --quotes @europe @america --trade-pool @bespoke';
const PAST_DEFAULTS = '--factor 0.976 --cumulative-loss 1.44';
const FIRMS = 'eds @firm-prices --firms @firms --barrier 50';

export const QUICK_COMMANDS = {
  'inspect-quotes': `inspect ${OF_2006}`,
  'inspect-trades': 'inspect @high-yield-trades',
  cds: 'cds --date 2009-05-21 --maturity 2014-06-20 --spread 250 --coupon 100 --curve @curve',
  'cds-textbook': `cds --date 2009-05-21 --tenor 5Y --upfront 3 --coupon 100 ${TEXTBOOK}`,
  skew: `skew ${OF_2025}`,
  'skew-textbook': `skew ${HULL_WHITE} --only CDX ${TEXTBOOK} --method loss`,
  implied: `implied ${OF_2006} --tranches 4-8 --scenarios 40`,
  'joint-2025': `implied ${OF_2025} --joint`,
  'price-flat': `price ${FLAT} --tranches 0-3,3-7 --cash-flows`,
  'price-flat-textbook': `price ${FLAT} --tranches 3-7 ${TEXTBOOK} --large-pool`,
  'price-off-strike': `price --quotes ${OF_2025} --tranches 3-6,4-8,25-30 --coupon 100`,
  'price-off-tenor': `price --quotes ${OF_2006} --tranches 3-6 --maturity 2010-06-20`,
  'price-bespoke': `price --quotes ${OF_2006} --tranches 3-9 --pool @bespoke`,
  'price-after-default': `price --quotes ${AFTER_DEFAULT} --tranches 0-15,10-20`,
  basket: `basket ${FLAT} --names 5`,
  'risk-flat': `risk ${FLAT} --tranches 3-7 --coupon 100`,
  'risk-off-strike': `risk --quotes ${OF_2025} --tranches 4-8 --coupon 100 --notional -10000000`,
  'risk-after-default': `risk --quotes ${AFTER_DEFAULT} --tranches 0-15 --coupon 500`,
  'book-through-default': 'book @high-yield-trades --quotes @high-yield',
  simulate: `simulate ${FLAT} --tranches 0-3,3-7 --paths 2048`,
  history: 'history @america',
  garch: 'garch @returns',
  events: 'events @counts',
};

export const FULL_COMMANDS = {
  'inspect-pool': 'inspect @bespoke',
  'inspect-panel': 'inspect @spreads',
  'inspect-curve': 'inspect @curve',
  'skew-tenors': `skew ${LAST_DAY} --curve @curve`,
  'skew-since': 'skew @high-yield --since',
  'skew-live': `skew ${OF_2006} --live 26`,
  'skew-stochastic': `skew ${OF_2025} --stochastic-recovery`,
  'implied-textbook': `implied ${HULL_WHITE} --only CDX ${TEXTBOOK} --sensitivities`,
  'implied-bespoke': `implied ${OF_2006} --bespoke-pool @bespoke --tranches 3-9`,
  'implied-tranchelets': `implied ${OF_2006} --tranchelets --inside-bid-offer`,
  'implied-after-default': `implied ${AFTER_DEFAULT}`,
  'joint-tenors': `implied ${LAST_DAY} --joint --sensitivities`,
  'joint-textbook': `implied ${HULL_WHITE} --only iTraxx --joint ${TEXTBOOK} --recovery 40`,
  'joint-off-tenor': `implied ${LAST_DAY} --joint --at-tenor 6Y --tranches 4-8,25-30 --coupon 100`,
  'joint-forward': `implied ${LAST_DAY} --joint --start 2Y --at-tenor 7Y --tranches 3-6`,
  'joint-bespoke': `implied ${OF_2006} --joint --bespoke-pool @bespoke --tranches 3-9 --by-name`,
  'joint-equal-names': `implied ${OF_2025} --joint --bespoke-names 80 --bespoke-spread 75 --tranches 5-9`,
  'joint-bid-offer': `implied ${OF_2006} --joint --inside-bid-offer --sensitivities`,
  'joint-after-default': `implied ${AFTER_DEFAULT} --joint --sensitivities`,
  'joint-two-indices': `implied ${LAST_DAY} --joint --second-index @america --at-tenor 5Y --tranches 4-8`,
  ...Object.fromEntries(
    ['joint', 'implied', 'gaussian', 't', 'mixture', 'random-loading'].map((model) => [
      `price-${model}`,
      `price --quotes ${OF_2006} --model ${model} --tranches 0-3,4-8 --coupon 100`,
    ]),
  ),
  ...Object.fromEntries(
    ['dd', 'dp', 'pm'].map((mapping) => [
      `price-mapped-${mapping}`,
      `price --quotes ${OF_2006} --mapping ${mapping} --interpolation linear --names 80 --spread 45 --tranches 4-8`,
    ]),
  ),
  'price-loss-interpolation': `price --quotes ${OF_2025} --interpolation loss --tranches 1-2,4-8,25-30`,
  'price-textbook': `price --quotes ${HULL_WHITE} --only CDX ${TEXTBOOK} --tranches 4-8`,
  'price-past-defaults': `price --quotes ${OF_2025} ${PAST_DEFAULTS} --tranches 0-3,4-8 --coupon 100`,
  'price-joint-after-default': `price --quotes ${AFTER_DEFAULT} --model joint --tranches 10-20 --coupon 500`,
  'price-joint-bespoke': `price --quotes ${OF_2006} --model joint --pool @bespoke --tranches 3-9`,
  'price-joint-forward': `price --quotes ${LAST_DAY} --model joint --tenor 7Y --start 1Y --tranches 3-6`,
  'price-student': `price ${OWN_NAMES} --correlation 25 --copula t:4,4 --tranches 0-5,5-15`,
  'price-stochastic': `price ${OWN_NAMES} --correlation 40 --stochastic-recovery --tranches 5-15,60-100`,
  'price-compare': `price --quotes ${OF_2006} --tranches 4-8 --compare`,
  'price-arbitrage': `price --quotes ${OF_2006} --tranches 4-8 --arbitrage`,
  'basket-implied': `basket --quotes ${OF_2006} --model implied --names 5 --spread 60`,
  'risk-quoted': `risk --quotes ${OF_2025}`,
  'risk-textbook': `risk --quotes ${HULL_WHITE} --only CDX ${TEXTBOOK} --tranches 0-3,4-8 --coupon 500,100`,
  'risk-off-tenor': `risk --quotes ${OF_2006} --maturity 2010-06-20 --tranches 3-6 --coupon 100`,
  'risk-bespoke': `risk --quotes ${OF_2006} --pool @bespoke --tranches 3-9 --coupon 100 --by-name`,
  'risk-mapped': `risk --quotes ${OF_2006} --names 80 --spread 45 --mapping pm --interpolation linear --tranches 4-8`,
  'risk-past-defaults': `risk --quotes ${OF_2025} ${PAST_DEFAULTS} --tranches 0-3,4-8 --coupon 100`,
  'risk-student': `risk ${OWN_NAMES} --correlation 25 --copula t:4,4 --tranches 5-15 --coupon 100`,
  'risk-stochastic': `risk ${OWN_NAMES} --correlation 40 --stochastic-recovery --tranches 5-15 --by-name`,
  book: BOOK,
  'book-textbook': `${BOOK} ${TEXTBOOK}`,
  'book-earlier-on-a-curve': `${BOOK} --date 2031-07-30 --curve @curve`,
  'book-through-default-textbook': `book @high-yield-trades --quotes @high-yield ${TEXTBOOK}`,
  'book-through-default-stochastic': 'book @high-yield-trades --quotes @high-yield --stochastic-recovery',
  'simulate-sectors': `simulate ${OWN_NAMES} --correlation 40 --between 15 --tranches 0-5,5-15 --paths 2048`,
  'simulate-implied': `simulate --quotes ${OF_2006} --tranches 3-6 --paths 2048`,
  'simulate-joint': `simulate --quotes ${OF_2006} --model joint --tranches 3-6 --paths 2048`,
  cdo2: `cdo2 ${OF_2006} --paths 2048 --tranches 0-10,10-30`,
  'history-regressions': 'history @europe-5y',
  backtest: 'backtest @europe @america --most-dates 2',
  hedge: 'hedge @europe-5y',
  'hedge-few-days': 'hedge @america --days',
  'hedge-textbook': `hedge @america ${TEXTBOOK}`,
  'hedge-through-default': 'hedge @high-yield --days',
  deco: 'deco @spreads --kind cds --rate 3',
  'deco-prices': 'deco @prices --kind prices --likelihood gaussian',
  comovement: 'comovement @europe-5y --cds @spreads --equity @prices',
  premium: 'premium @spreads @america --paths 2048',
  'events-likelihood': 'events @counts --estimator binomial',
  'events-intervals': 'events @counts --table intervals --draws 20',
  eds: FIRMS,
  'eds-credit': `${FIRMS} --table credit`,
  'eds-hybrid': `${FIRMS} --table hybrid --date 2007-03-28 --paths 2048`,
};

/** `sample` prints CSV and no JSON, and the checksums of linked samples hold its figures. */
export const COMMANDS_WITHOUT_JSON = ['serve', 'sample', 'help'];

/** No release has these yet, so they have no record. */
export const UNRELEASED_COMMANDS = ['correlations', 'learn', 'stress', 'trade'];

/** As it is typed. One thread, so that the work is done in the test's own process. */
export function commandLine(words) {
  const hasThreads = !/^(inspect|cds|garch) /.test(words);
  return `${words.replace(/@(\S+)/g, `${RELEASED}/inputs/$1.csv`)} --json${hasThreads ? ' --workers 1' : ''}`;
}
