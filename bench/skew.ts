import { atLevel } from '../src/market/quotes.ts';
import { parSpread } from '../src/market/legs.ts';
import { buildMarket, type Market } from '../src/market/market.ts';
import { baseCorrelations } from '../src/tranches/base.ts';
import { levelTables, tableAtLevel } from '../src/tranches/levelTables.ts';
import { basesOn } from '../src/tranches/liveSkew.ts';
import { correlationModel } from '../src/tranches/model.ts';
import { forgetSkews, impliedSkew } from '../src/tranches/skew.ts';
import { commandRun, withFiles } from './command.ts';
import { CDX, differentNames, FIVE_YEARS, SIX_TRANCHES } from './data.ts';
import { faster, timeOf, under, type Finding } from './measure.ts';
import { peerFinding, peerMarket, quantLib } from './quantLib.ts';

const onNames = (count: number) => ({ ...FIVE_YEARS, pool: { names: differentNames(count) } });

/** With nothing remembered: the names' curves are bootstrapped too. */
function wholeSkew(count: number, runs: number): number {
  const options = onNames(count);
  return timeOf(() => {
    forgetSkews();
    impliedSkew(CDX, options);
  }, runs);
}

function afterChanges(): Finding[] {
  const options = onNames(125);
  const tables = levelTables(CDX, options);
  let step = 0;
  const edited = () => CDX.tranches.with(1, atLevel(CDX.tranches[1], 0.012 + 1e-6 * step++));
  const dragged = () => {
    const table = tables && tableAtLevel(tables, 0.005 + 1e-7 * step);
    return table && basesOn(table, edited());
  };
  return [
    under(
      'The same after a tranche quote is edited',
      timeOf(() => impliedSkew({ ...CDX, tranches: edited() }, options), 101),
      3,
    ),
    under('Its base correlations after a view is dragged, which moves the index too', timeOf(dragged, 101), 3),
  ];
}

function largestPool(): Finding[] {
  const { megabytes } = withFiles(
    { quotes: { kind: 'quotes', sets: [CDX] }, pool: { kind: 'pool', names: differentNames(10_000) } },
    ({ quotes, pool }) => commandRun(`skew ${quotes} --pool ${pool} --conventions textbook --rate 4 --json`),
  );
  return [
    under('A whole skew, 10,000 different names', wholeSkew(10_000, 1), 2000),
    {
      name: 'The same by command: its peak memory',
      measured: `${megabytes.toFixed(0)} MB`,
      target: 'under 300 MB',
      isMet: megabytes < 300,
    },
  ];
}

export function skewBench(): Finding[] {
  const different = peerMarket();
  const equal = buildMarket({ ...FIVE_YEARS, indexSpread: CDX.indexSpread, pool: {} });
  const six = (market: Market) => correlationModel(market).legs(0.3, SIX_TRANCHES);
  const bases = (market: Market) => () => baseCorrelations(correlationModel(market), CDX.tranches);
  const peer = quantLib();
  const spreads = (values: number[]) => values.map((spread) => (spread * 1e4).toFixed(1)).join(', ');
  return [
    peerFinding(peer),
    faster(
      'Six tranches, 125 different names',
      timeOf(() => six(different), 101),
      peer?.milliseconds,
      150,
    ),
    faster('Five base correlations, 125 different names', timeOf(bases(different)), peer?.milliseconds, 20),
    faster('Five base correlations, 125 equal names', timeOf(bases(equal), 101), peer?.milliseconds, 200),
    { name: 'Spreads in bp, ours', measured: spreads(six(different).map(parSpread)) },
    { name: "Spreads in bp, QuantLib's", measured: spreads(peer?.spreads ?? []) },
    faster('A whole skew with every compound root, 125 different names', wholeSkew(125, 21), peer?.milliseconds, 10),
    ...afterChanges(),
    under('A whole skew, 1,250 different names', wholeSkew(1250, 5), 400),
    ...largestPool(),
  ];
}
