const POOL = '--spread 50 --tenor 5Y --correlation 30';

/** For `trades.csv`. */
export const TRADES =
  'id,trade_date,index,maturity,attach,detach,notional,coupon,upfront\nT1,2005-08-30,iTraxx S3,2010-06-20,3,6,-1e7,81,0\n';

/** A small run of every command. They go in order, since some read what others wrote. */
export const everyCommand = (sample: string) => [
  'sample spreads --days 130 --names 6 > spreads.csv',
  'sample quotes --days 130 --names 6 > quotes.csv',
  'sample quotes --days 8 --names 6 > few.csv',
  'sample cohorts > cohorts.csv',
  'sample firm-prices --names 50 > prices.csv',
  `inspect ${sample} --xlsx quotes.xlsx`,
  'cds --date 2009-05-21 --maturity 2014-06-20 --spread 250 --coupon 100',
  `skew ${sample}`,
  `implied ${sample} --only "CDX 5Y"`,
  `trade ${sample} --only "CDX 5Y" --view "spreads widen 20%" --budget 1m`,
  `price ${POOL} --tranches 3-7`,
  `basket ${POOL} --names 5`,
  `risk ${POOL} --tranches 3-7`,
  `simulate ${POOL} --tranches 3-7 --paths 5000`,
  `cdo2 ${sample} --only "iTraxx 5Y" --preset base --paths 2000`,
  'history quotes.xlsx',
  `backtest ${sample}`,
  'hedge few.csv --only "Europe 5Y"',
  `book trades.csv --quotes ${sample}`,
  `stress trades.csv --quotes ${sample} --spreads 50`,
  'comovement quotes.csv --only 5Y --cds spreads.csv',
  'garch spreads.csv --name "Sim 001"',
  'deco spreads.csv --kind cds',
  'premium spreads.csv quotes.csv --only "Europe 5Y" --paths 2000',
  `correlations ${sample} --only "CDX 5Y" --counts cohorts.csv --draws 20`,
  'events cohorts.csv',
  'eds prices.csv',
  'learn --lesson losses',
];
