// Invented exports of order systems, accounting systems and platforms, whose rows are not simply one trade each.
import {
  BUY,
  blotter,
  levelled,
  MEZZANINE,
  named,
  SELL,
  sided,
  sized,
  TERMS,
  type ASKED,
  type READ_UNAIDED,
  type REFUSED,
} from './blotterCases.ts';

const withColumn = (header: string, first: string, second: string) =>
  blotter(`${TERMS},${header}`, `${BUY},${first}`, `${SELL},${second}`);

const HEADER = 'Trade Date,Instrument,Side,Notional,Coupon,Upfront';
const [BOUGHT, SOLD] = [`2025-03-24,CDX IG43 5Y 0-3%,${BUY}`, `2025-03-24,CDX IG43 5Y 3-7%,${SELL}`];
const listed = (header: string, ...rows: string[]) => [`${header},${HEADER}`, ...rows].join('\n');

export const PLATFORMS_READ: typeof READ_UNAIDED = [
  [
    'a fund called Total, and dates as numbers',
    withColumn('Fund', 'Total Return', 'Macro').replaceAll(/(\d{4})-(\d\d)-/g, '$1$2'),
  ],
  ['the filled quantity beside the order', sized('Order Qty,Filled Qty', '20000000,10000000', '25000000,25000000')],
  [
    "the tranche's size beside the portfolio's",
    sized('Portfolio Notional,Tranche Size', '333333333,10000000', '625000000,25000000'),
  ],
  ["the tranche's width under Tranche Size", sized('Tranche Size,Notional', '3%,10000000', '4%,25000000')],
  ['a column of multiples', sized('Amount,Unit', '10,MM', '25000,K')],
  ['sides in German', sided('Rolle', 'Sicherungsnehmer', 'Sicherungsgeber')],
  ['sides that open and close', sided('Transaction Type', 'Buy to Cover', 'Sell Short')],
  [
    'sides in the description',
    'Trade Date,Description,Notional,Coupon,Upfront\n2025-03-24,Buy protection CDX IG43 5Y 0-3%,10MM,100,28.5\n2025-03-24,Sell protection CDX IG43 5Y 3-7%,25MM,100,3.25',
  ],
  ["accountants' brackets", levelled('Upfront Amount', '"$(2,850,000)"', '"$812,500"')],
];

export const PLATFORMS_ASKED: typeof ASKED = [
  [
    'a row a leg',
    listed(
      'Leg',
      `Fixed,${BOUGHT}`,
      `Contingent,${BOUGHT.replace('Buy', 'Sell')}`,
      `Fixed,${SOLD}`,
      `Contingent,${SOLD.replace('Sell', 'Buy')}`,
    ),
    /Leg: Contingent/,
  ],
  [
    'the same positions on two days',
    listed('As Of', `2025-03-25,${BOUGHT}`, `2025-03-25,${SOLD}`, `2025-03-26,${BOUGHT}`, `2025-03-26,${SOLD}`),
    /As Of: before 2025-03-26/,
  ],
  [
    "dealers' answers that lost",
    listed('Won', `Y,${BOUGHT}`, `N,${BOUGHT.replace('28.5', '28.75')}`, `Y,${SOLD}`),
    /Won: N/,
  ],
  [
    'an old version under a flag never seen',
    listed('Uusin', `N,${BOUGHT.replace('10MM', '12MM')}`, `Y,${BOUGHT}`, `Y,${SOLD}`),
    /Uusin: N/,
  ],
  [
    'a second column of sizes',
    sized('Done For,Quantity', '10000000,20000000', '25000000,25000000'),
    /both look like notionals/,
    /Done For/,
  ],
  ['a hedge in the same row', withColumn('Delta Notional', '65MM', '75MM'), /"65MM" looks like a hedge/],
  ['a contract multiplier', withColumn('Multiplier', '100', '100'), /multiple of the size/],
  ["a fund's share of a block", withColumn('Allocation %', '60%', '100%'), /share of the size/],
  ['a forward start', withColumn('Effective Date', '2027-12-20', '2025-03-25'), /row 2.*forward start/],
  ['a fixed recovery', withColumn('Fixed Recovery', '', '0%'), /row 3.*fixed recovery/],
  [
    'an empty tranche, as under a merged cell',
    'Trade Date,Index,Tenor,Tranche,Side,Notional,Coupon,Upfront\n2025-03-24,CDX IG43,5Y,3-7%,Sell,25MM,100,3.25\n2025-03-24,CDX IG43,5Y,,Sell,5MM,100,',
    /row 3 has no tranche/,
    /./,
    [MEZZANINE, 'CDX IG 43 0-100 -5m 100 mid'],
  ],
];

export const PLATFORMS_REFUSED: typeof REFUSED = [
  ['a switch in one row', named('Instrument', 'CDX IG43 5Y 0-3% vs 3-7%', 'CDX IG43 5Y 3-7%'), /row 2.*two contracts/],
  ['a curve trade in one row', named('Instrument', 'CDX IG43 5Y 0-3%', 'CDX IG43 3Y/5Y 3-7%'), /row 3.*two contracts/],
  ["a broker's words for sides", sided('Action', 'Lifted', 'Hit'), /"Lifted" does not say whether/],
  [
    "a FIX message's codes for sides",
    'TransactTime,Symbol,Side,LastQty\n20250324-14:31:07,CDX IG43 5Y 0-3%,1,10000000\n20250324-15:02:44,CDX IG43 5Y 3-7%,2,25000000',
    /"1" does not say whether/,
  ],
];
