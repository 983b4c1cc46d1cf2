// What each command's help leads with. A test runs every example, and checks that every flag named here exists.
import type { Guide } from './help.ts';

/** The examples make their own simulated data, since an installed copy has no files at hand. */
const ONE_DAY = 'tranchelab sample high-yield --days 1 > quotes.csv';
const SOME_DAYS = 'tranchelab sample high-yield --days 4 > quotes.csv';
const SPREADS = 'tranchelab sample spreads --names 12 --days 140 > spreads.csv';
const PANEL_QUOTES = 'tranchelab sample quotes --names 12 --days 140 > quotes.csv';
const TRADES = [
  'echo id,index,date,tenor,attach,detach,notional,coupon > trades.csv',
  'echo T1,Simulated CDX HY,2031-01-06,5Y,15,25,10000000,500 >> trades.csv',
];

const QUOTED = '--only --rate --curve --pool --recovery';
const OUTPUT = '--json --csv';

export const GUIDES: Record<string, Guide> = {
  serve: { example: ['tranchelab serve --port 8080'], common: '--port' },
  inspect: {
    example: [ONE_DAY, 'tranchelab inspect quotes.csv'],
    common: `--kind --quotes --sheet --column --unit ${OUTPUT}`,
  },
  cds: {
    example: ['tranchelab cds --date 2009-05-21 --tenor 5Y --spread 250 --coupon 100 --rate 3'],
    common: `--date --tenor --maturity --spread --upfront --price --coupon --rate --curve --recovery ${OUTPUT}`,
  },
  skew: {
    example: [ONE_DAY, 'tranchelab skew quotes.csv --rate 4'],
    common: `${QUOTED} --since ${OUTPUT}`,
    others: 'Method and live quotes:',
  },
  implied: {
    example: [ONE_DAY, 'tranchelab implied quotes.csv --rate 4 --tranches 10-20'],
    common: `--tranches --coupon --joint --at-tenor ${QUOTED} ${OUTPUT}`,
    others: 'Further results:',
  },
  trade: {
    example: [ONE_DAY, 'tranchelab trade quotes.csv --rate 4 --view "spreads widen 20%" --budget 1m'],
    common: `--view --budget --limit --cost --delta-neutral --only --rate --curve --pool ${OUTPUT}`,
  },
  price: {
    example: [ONE_DAY, 'tranchelab price --quotes quotes.csv --rate 4 --tranches 10-20'],
    common: `--tranches --quotes --correlation --model --tenor --coupon --notional --pool --spread --rate ${OUTPUT}`,
    others: 'A forward start, and further results:',
  },
  basket: {
    example: ['tranchelab basket --names 10 --spread 60 --tenor 5Y --correlation 30 --rate 4'],
    common: `--names --spread --pool --tenor --correlation --ranks --rate ${OUTPUT}`,
    others: 'Model:',
  },
  risk: {
    example: [ONE_DAY, 'tranchelab risk --quotes quotes.csv --rate 4 --tranches 15-25 --notional 10e6'],
    common: `--tranches --notional --coupon --quotes --correlation --by-name --pool --rate ${OUTPUT}`,
  },
  book: {
    example: [SOME_DAYS, ...TRADES, 'tranchelab book trades.csv --quotes quotes.csv --rate 4'],
    common: `--quotes --marks --defaults --date --table --rate --curve --pool ${OUTPUT}`,
    others: "The trades' own pools and units:",
  },
  stress: {
    example: [
      SOME_DAYS,
      ...TRADES,
      'tranchelab stress trades.csv --quotes quotes.csv --rate 4 --spreads 50 --correlations -5 --default 2',
    ],
    common: `--quotes --spreads --correlations --dispersion --widen --default --by-name --history --pool --rate ${OUTPUT}`,
    others: 'Other moves, and further results:',
  },
  simulate: {
    example: ['tranchelab simulate --spread 50 --tenor 5Y --tranches 3-7 --correlation 30 --paths 20000 --rate 4'],
    common: `--tranches --correlation --quotes --model --pool --spread --tenor --paths --seed --rate ${OUTPUT}`,
    others: 'The run:',
  },
  cdo2: {
    example: [ONE_DAY, 'tranchelab cdo2 quotes.csv --preset overlap-46 --paths 5000 --rate 4'],
    common: `--preset --members --child-tranches --tranches --paths --only --rate ${OUTPUT}`,
    others: 'Drawn children, and the run:',
  },
  history: {
    example: [SOME_DAYS, 'tranchelab history quotes.csv --rate 4'],
    common: `--table ${QUOTED} ${OUTPUT}`,
    others: 'Method:',
  },
  backtest: {
    example: [
      'tranchelab sample quotes --days 2 > quotes.csv',
      'tranchelab backtest quotes.csv --across tenor --rate 4',
    ],
    common: `--from --across --most-dates ${QUOTED} ${OUTPUT}`,
    others: 'Method and detail:',
  },
  hedge: { example: [SOME_DAYS, 'tranchelab hedge quotes.csv --rate 4'], common: `--days ${QUOTED} ${OUTPUT}` },
  garch: {
    example: ['tranchelab sample returns --names 2 > returns.csv', 'tranchelab garch returns.csv --name "Sim 001"'],
    common: `--name ${OUTPUT}`,
  },
  deco: {
    example: [SPREADS, 'tranchelab deco spreads.csv --kind cds --rate 4'],
    common: `--kind --by-name --window --horizon --exclude-names --exclude-dates ${OUTPUT}`,
    others: 'The fit:',
  },
  comovement: {
    example: [SPREADS, PANEL_QUOTES, 'tranchelab comovement quotes.csv --cds spreads.csv --only "Europe 5Y" --rate 4'],
    common: `--cds --equity --only --rate --curve ${OUTPUT}`,
    others: 'The fit of DECO:',
  },
  premium: {
    example: [
      SPREADS,
      PANEL_QUOTES,
      'tranchelab premium spreads.csv quotes.csv --only "Europe 5Y" --paths 2048 --rate 4',
    ],
    common: `--table --physical --window --tranches --paths --only --rate --curve ${OUTPUT}`,
    others: 'The estimate and the simulation:',
  },
  correlations: {
    example: [
      ONE_DAY,
      'tranchelab sample cohorts > cohorts.csv',
      'tranchelab correlations quotes.csv --counts cohorts.csv --rate 4',
    ],
    common: `--cds --equity --counts --firms --only --rate --curve ${OUTPUT}`,
    others: 'DECO and the events:',
  },
  events: {
    example: ['tranchelab sample cohorts > cohorts.csv', 'tranchelab events cohorts.csv'],
    common: `--estimator --table ${OUTPUT}`,
    others: 'The estimate and its draws:',
  },
  eds: {
    example: [
      'tranchelab sample firms --names 200 --years 10 > firms.csv',
      'tranchelab sample firm-prices --names 200 --years 10 > prices.csv',
      'tranchelab eds prices.csv --firms firms.csv --barrier 50',
    ],
    common: `--firms --barrier --horizon --estimator --table ${OUTPUT}`,
    others: 'The cohorts and the estimate:',
  },
  learn: {
    example: ['tranchelab learn --lesson two-correlations --quote 200'],
    common: `--lesson --part ${OUTPUT}`,
    others: "The lessons' controls, each after its lesson's name:",
  },
  sample: { example: [SOME_DAYS], common: '--days --names --years --seed', others: 'What is planted:' },
};
