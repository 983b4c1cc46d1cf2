// Invented blotters, in the styles of desks, brokers and vendors. All hold the same trades, unless they say otherwise.
import type { ReadOptions } from '../../src/reading/types.ts';

/** As "index series strikes notional coupon level". */
export const EQUITY = 'CDX IG 43 0-3 10m 100 28.5%';
export const MEZZANINE = 'CDX IG 43 3-7 -25m 100 3.25%';
const BOTH = [EQUITY, MEZZANINE];
const SENIOR = 'CDX IG 43 7-15 -40m 100 -1%';
const INDEX = 'CDX IG 43 0-100 -100m 100 53bp';
const HIGH_YIELD = 'CDX HY 43 0-100 20m 500 -6.5%';

const LEAD = 'Trade ID,Trade Date,Index,Maturity,Tranche';
const [A1, A2, A3, A4] = ['0-3%', '3-7%', '7-15%', 'Index'].map(
  (label, i) => `A${i + 1},2025-03-24,CDX.NA.IG.43,2029-12-20,${label}`,
);
const HY = 'H1,2025-03-24,CDX.NA.HY.43,2029-12-20,Index';
export const TERMS = 'Buy/Sell,Notional,Coupon (bp),Upfront (%)';
export const [BUY, SELL] = ['Buy,10MM,100,28.5', 'Sell,25MM,100,3.25'];

/** The two usual trades, with these columns after their contracts, and any further rows. */
export const blotter = (header: string, first: string, second: string, ...more: string[]) =>
  [`${LEAD},${header}`, `${A1},${first}`, `${A2},${second}`, ...more].join('\n');
export const sided = (header: string, buy: string, sell: string) =>
  blotter(`${header},Notional,Coupon (bp),Upfront (%)`, `${buy},10MM,100,28.5`, `${sell},25MM,100,3.25`);
export const sized = (header: string, first: string, second: string) =>
  blotter(`Side,${header},Coupon (bp),Upfront (%)`, `Buy,${first},100,28.5`, `Sell,${second},100,3.25`);
export const levelled = (header: string, first: string, second: string, ...more: string[]) =>
  blotter(`Side,Notional,Coupon (bp),${header}`, `Buy,10MM,100,${first}`, `Sell,25MM,100,${second}`, ...more);
export const named = (header: string, first: string, second: string) =>
  `Trade ID,Trade Date,${header},${TERMS}\nA1,2025-03-24,${first},${BUY}\nA2,2025-03-24,${second},${SELL}`;
const withStatus = (header: string, live: string, other: string) =>
  blotter(`${TERMS},${header}`, `${BUY},${live}`, `${SELL},${live}`, `${A3},Sell,40MM,100,-1,${other}`);

export const READ_UNAIDED: [name: string, text: string, book?: string[]][] = [
  ['sides under Action', sided('Action', 'BOT', 'SLD')],
  ['sides under Position', sided('Position', 'Long Protection', 'Short Protection')],
  ['sides under a header never seen', sided('Wé', 'Bought', 'Sold')],
  ['sides as letters', sided('B/S', 'B', 'S')],
  ['sides of risk', sided('Direction (Risk)', 'Short', 'Long')],
  ['sides with a gloss', sided('Side', 'Buy (short risk)', 'Sell (long risk)')],
  ['pay and receive fixed', sided('Pay/Rec', 'Pay Fixed', 'Receive Fixed')],
  ["our side beside the counterparty's", sided('Cpty Side,Our Side', 'Sell,Buy', 'Buy,Sell')],
  ['a side beside a stance', sided('Risk,Protection', 'Short,Buy', 'Long,Sell')],
  ['a flag for the buyer', sided('Protection Buyer', 'Y', 'N')],
  ['buyers and sellers by name', sided('Buyer,Seller', 'Alder Fund,Bank One', 'Bank Two,Alder Fund')],
  ['a column each for bought and sold', blotter('Bought,Sold,Coupon,Upfront', '10MM,,100,28.5', ',25MM,100,3.25')],
  [
    'signed notionals in brackets',
    blotter('Position,Coupon,Upfront', '"10,000,000",100,28.5', '"(25,000,000)",100,3.25'),
  ],
  [
    'sections with gaps and sums',
    `${LEAD},Notional,Coupon,Upfront\n\nPROTECTION BOUGHT\n${A1},10MM,100,28.5\nTotal bought,,,,,10MM\n\nPROTECTION SOLD\n${A2},25MM,100,3.25\nTotal sold,,,,,25MM`,
  ],
  ['a currency in the notional', sized('Original Notional', 'USD 10MM', 'USD 25MM')],
  ['dollars and a small m', sized('Size', '$10m', '$25m')],
  ['thousands in the header', sized("Face ('000)", '"10,000"', '"25,000"')],
  ['millions in the title', `Tranche book (in USD millions)\n${sized('Notional', '10', '25')}`],
  ['millions in a footnote', `${sized('Notional', '10', '25')}\n\nNotes: all amounts in $mm`],
  [
    'the original notional beside the current',
    sized('Current Notional,Original Notional', '9900000,10000000', '24000000,25000000'),
  ],
  ['a size under a header never seen', sized('Määrä', '10000000', '25000000')],
  ['all in one name', named('Instrument', 'CDX.NA.IG.43 5Y 0-3%', 'CDX.NA.IG.43 5Y 3-7%')],
  ["Bloomberg's names", named('Security', 'CDX IG CDSI S43 5Y 0-3 Corp', 'CDX IG CDSI S43 5Y 3-7 Corp')],
  [
    "a clearing house's tickers",
    named('Ticker,Attachment Point,Exhaustion Point', 'CDX-NAIGS43V1-5Y,0.00,0.03', 'CDX-NAIGS43V1-5Y,0.03,0.07'),
  ],
  ["a trader's shorthand", named('What', 'IG43 Dec29 0/3', 'IG43 Dec29 3/7')],
  ['dots all through', named('Underlying', 'CDX.NA.IG.43.5Y.0-3', 'CDX.NA.IG.43.5Y.3-7')],
  [
    'a product beside a reference entity',
    named(
      'Product,Reference Entity,Scheduled Termination Date,Attach %,Detach %',
      'Index Tranche,CDX.NA.IG.43-V1,20-Dec-2029,0,3',
      'Index Tranche,CDX.NA.IG.43-V1,20-Dec-2029,3,7',
    ),
  ],
  [
    'strikes only in a description',
    named(
      'Index,Maturity,Description',
      'CDX IG,Dec-29,CDX IG S43 Equity Tranche 0%-3%',
      'CDX IG,Dec-29,CDX IG S43 Mezz Tranche 3%-7%',
    ),
  ],
  [
    'a termination date that is the maturity',
    named('Index,Termination Date,Tranche', 'CDX IG43,12/20/2029,0-3', 'CDX IG43,12/20/2029,3-7'),
  ],
  ['strikes under headers never seen', named('Index,Tenor,Ala,Ylä', 'CDX IG43,5Y,0,3', 'CDX IG43,5Y,3,7')],
  [
    'subordination and width',
    named('Index,Series,Term,Subordination,Thickness', 'CDX IG,43,5,0%,3%', 'CDX IG,43,5,3%,4%'),
  ],
  [
    'a label that a spreadsheet made a date',
    named('Index,Maturity,Tranche', 'CDX IG43,2029-12-01,0-3', 'CDX IG43,2029-12-01,03-Jul'),
  ],
  [
    'a fixed rate as a decimal',
    blotter('Side,Notional,Fixed Rate,Points Upfront', 'Buy,10MM,0.01,28.5', 'Sell,25MM,0.01,3.25'),
  ],
  ['a coupon in percent', blotter('Side,Notional,Cpn,UF', 'Buy,10MM,1.00,28.5', 'Sell,25MM,1.00,3.25')],
  ['no coupon', blotter('Side,Notional,Upfront', 'Buy,10MM,28.5%', 'Sell,25MM,3.25%')],
  ['the coupon under Spread', blotter('Side,Notional,Spread,Upfront', 'Buy,10MM,100,28.5', 'Sell,25MM,100,3.25')],
  [
    'an equivalent spread beside the upfront',
    blotter('Side,Notional,Spread,Upfront', 'Buy,10MM,905,28.5', 'Sell,25MM,176,3.25'),
  ],
  ['a level with its coupon', blotter('Side,Notional,Level', 'Buy,10MM,28.5% + 100', 'Sell,25MM,3.25% + 100')],
  ["Bloomberg's deal spread", blotter('Side,Notional,Deal Spread,Points', 'Buy,10MM,100,28.5', 'Sell,25MM,100,3.25')],
  [
    "the market's price beside the trade's",
    levelled('Price,Market Price,Dirty Price', '71.5,70.5,71.51', '96.75,96.5,96.76'),
  ],
  ['an amended trade that stands alone', blotter(`${TERMS},Status`, `${BUY},Amended`, `${SELL},Live`)],
  ['upfronts as decimals', levelled('Upfront', '0.285', '0.0325')],
  ['points under Price', levelled('Price', '28.5', '3.25')],
  ['prices under Price', levelled('Price', '71.5', '96.75')],
  [
    'each level as the market quotes it',
    levelled('Traded Level', '28.5', '3.25', `${A4},Sell,100MM,100,53`, `${HY},Buy,20MM,500,106.5`),
    [...BOTH, INDEX, HIGH_YIELD],
  ],
  [
    'a column for each form, with zeros',
    levelled(
      'Upfront,Spread,Price',
      '28.5,0,0',
      '3.25,0,0',
      `${A4},Sell,100MM,100,0,53,0`,
      `${HY},Buy,20MM,500,0,0,106.5`,
    ),
    [...BOTH, INDEX, HIGH_YIELD],
  ],
  [
    "the entry beside today's mark",
    levelled('Current Price,Entry Price,MTM,P&L', '69.5,71.5,3050000,200000', '95.75,96.75,-1062500,-250000'),
  ],
  ['a reference level and a delta', levelled('Upfront,Ref,Delta', '28.5,53,6.1', '3.25,53,3.2')],
  [
    'cash that you receive',
    levelled('Upfront Amount', '-2850000', '812500', `${A3},Sell,40MM,100,-400000`),
    [...BOTH, SENIOR],
  ],
  ['cash that you pay', levelled('Upfront (USD)', '2850000', '-812500')],
  [
    'cash with no sign',
    levelled('Initial Payment', '2850000', '812500', `${A3},Sell,40MM,100,400000`),
    [...BOTH, SENIOR],
  ],
  [
    'cash with its direction',
    levelled('Fee,Fee Pay/Rec', '2850000,Pay', '812500,Rec', `${A3},Sell,40MM,100,400000,Pay`),
    [...BOTH, SENIOR],
  ],
  ['cash in thousands', levelled('Upfront ($k)', '(2850)', '812.5')],
  ['cash net of accrued', levelled('Net Amount', '-2848611.11', '809027.78')],
  ["Bloomberg's principal", levelled('Principal,Accrued', '"-2,850,000",1388.89', '"812,500",-3472.22')],
  ['a void row', withStatus('State', 'Verified', 'VOID')],
  ['a status under a header never seen', withStatus('Tila', 'Live', 'CXL')],
  ['a status only where cancelled', withStatus('Flag', '', 'Cancelled')],
  ['a flag for cancelling', withStatus('Cancelled?', 'N', 'Y')],
  ['a section of cancelled trades', blotter(TERMS, BUY, SELL, '', 'Cancelled trades', `${A3},Sell,40MM,100,-1`)],
  [
    'a log of events',
    blotter(
      `${TERMS},Event`,
      `${BUY},New`,
      'Sell,20MM,100,3.25,New',
      `${A3},Sell,40MM,100,-1,New`,
      `${A3},Sell,40MM,100,-1,Cancel`,
      `${A2},${SELL},Amend`,
    ),
  ],
  [
    'a cancellation that names its trade',
    blotter(
      `${TERMS},Action type,Original ID`,
      `${BUY},NEWT,`,
      `${SELL},NEWT,`,
      `${A3},Sell,40MM,100,-1,NEWT,`,
      `${A4},Sell,40MM,100,-1,EROR,A3`,
    ),
  ],
  [
    'a valuation report, whose own date comes first',
    'Valuation Date,Trade Ref,Book,Counterparty,Trade Date,Effective Date,Maturity Date,Index Name,RED Code,Attachment,Detachment,Buy/Sell Protection,Ccy,Notional,Fixed Rate (%),Upfront (%),PV,CS01\n' +
      '03/28/2025,A1,CORR1,Bank One,03/24/2025,03/25/2025,12/20/2029,CDX.NA.IG.43,2I65BYEG9,0%,3%,Buyer,USD,"10,000,000",1,28.5,3050000,4100\n' +
      '03/28/2025,A2,CORR1,Bank Two,03/24/2025,03/25/2025,12/20/2029,CDX.NA.IG.43,2I65BYEG9,3%,7%,Seller,USD,"25,000,000",1,3.25,-1062500,-6200',
  ],
  [
    "a terminal's blotter",
    'Status,Side,Security,Qty (MM),Price,BrkrName,Trade Dt,Exec Time,SetDt,Seq#\n' +
      'Accepted,B,CDX IG CDSI S43 5Y 0-3,10,28.5,BANK ONE,03/24/25,09:31:02,03/27/25,1041\n' +
      'Accepted,S,CDX IG CDSI S43 5Y 3-7,25,3.25,BANK TWO,03/24/25,10:02:44,03/27/25,1042\n' +
      'Rejected,S,CDX IG CDSI S43 5Y,100,53,BANK TWO,03/24/25,10:05:10,03/27/25,1043',
  ],
  [
    'a German export',
    'Geschäftsnr;Handelstag;Basiswert;Fälligkeit;Tranche;Kauf/Verkauf;Nominal;Kupon;Upfront\n' +
      'A1;24.03.2025;CDX IG S43;20.12.2029;0-3%;Kauf;10.000.000;1,00%;28,50%\nA2;24.03.2025;CDX IG S43;20.12.2029;3-7%;Verkauf;25.000.000;1,00%;3,25%',
  ],
  [
    "a broker's recap, by index",
    'Trades done on 24 Mar 2025\nTranche\tYou\tAmount\tLevel\nCDX IG43 5Y\n0-3%\tBuy\tUSD 10MM\t28.5\n3-7%\tSell\tUSD 25MM\t3.25',
  ],
];

/** `answer` is the label of the right one, and the first unless given. */
export const ASKED: [name: string, text: string, question: RegExp, answer?: RegExp, book?: string[]][] = [
  ['long and short', sided('L/S', 'Short', 'Long'), /long and short/, /"Short" buys/],
  ["the counterparty's side alone", sided('Cpty Side', 'Sell', 'Buy'), /other party/, /"Sell" buys/],
  ['two sides that differ', sided('Side,Way 2', 'Buy,Sell', 'Sell,Buy'), /both look like sides/],
  ['two parties to every trade', sided('Buyer,Seller', 'Alder,Bank', 'Bank,Alder'), /Which party/],
  ['a note that buying is of risk', `Buy = long risk\n${sided('Side', 'Sell', 'Buy')}`, /long risk/, /"Sell" buys/],
  [
    'a header that positive is sold',
    blotter('Notional (+ = sold),Coupon,Upfront', '-10000000,100,28.5', '25000000,100,3.25'),
    /sold/,
    /sold/,
  ],
  ['no side at all', `${LEAD},Notional,Coupon,Upfront\n${A2},25MM,100,3.25`, /gives the side/, /sold/, [MEZZANINE]],
  ['only the buyer by name', sided('Protection Buyer', 'Alder', 'Bank'), /Which party/],
  [
    'decimal strikes labelled as percent',
    named('Index,Tenor,Attach (%),Detach (%)', 'CDX IG43,5Y,0,0.03', 'CDX IG43,5Y,0.03,0.07'),
    /oddly thin/,
  ],
  [
    'an amended trade beside its like',
    blotter(`${TERMS},Status`, `${BUY},Live`, `${SELL},Live`, `${A2.replace('A2', 'A0')},Sell,20MM,100,3.25,Amended`),
    /"Amended"/,
  ],
  [
    'a block beside its allocations',
    blotter(`${TERMS},Level`, `${BUY},Allocation`, `${SELL},Allocation`, `${A3},Sell,40MM,100,-1,Block`),
    /"Block"/,
  ],
  [
    'a level in fractions',
    levelled('Level', '28 1/2', '3 1/4'),
    /no entry level/,
    /Ignore/,
    [EQUITY, MEZZANINE].map((trade) => trade.replace(/\S+$/, 'mid')),
  ],
  [
    'an error for a level',
    levelled('Upfront', '28.5', '#REF!'),
    /#REF!/,
    undefined,
    [EQUITY, MEZZANINE.replace('3.25%', 'mid')],
  ],
  ['small notionals', sized('Notional', '10', '25'), /odd size.*millions/],
  ['an M that means a thousand', sized('Qty (M)', '"10,000"', '"25,000"'), /odd size.*thousands/],
  [
    'a title of millions over whole amounts',
    `All in USD millions\n${sized('Notional', '10000000', '25000000')}`,
    /odd size.*ones/,
  ],
  ['upfronts signed as cash', levelled('Upfront (%)', '(28.5)', '3.25'), /far from the mid.*28\.50%.*signed as cash/],
  ['upfronts signed as a cost', levelled('Upfront (%)', '28.5', '-3.25'), /signed as a cost/],
  [
    'upfronts with no sign',
    levelled('Upfront (%)', '28.5', '3.25', `${A3},Sell,40MM,100,1`),
    /no sign/,
    undefined,
    [...BOTH, SENIOR],
  ],
  ['decimals labelled as percent', levelled('Upfront (%)', '0.285', '0.0325'), /as decimals/],
  ['prices under Upfront', levelled('Upfront', '71.5', '96.75'), /likely holds prices/],
  ['points under Spread', levelled('Spread', '28.5', '3.25'), /likely holds upfronts/],
  [
    'a slip of one finger',
    levelled('Upfront (%)', '38.5', '3.25'),
    /"38\.5" of A1 in row 2 is far from the mid/,
    /right as it is/,
    ['CDX IG 43 0-3 10m 100 38.5%', MEZZANINE],
  ],
  ['a level under a header never seen', levelled('Hinta', '28.5', '3.25'), /no entry level.*Hinta/],
  ['another column of levels', levelled('Upfront,Struck', '29,28.5', '3.5,3.25'), /Struck/],
  ['a coupon of 1 labelled as bp', blotter(TERMS, 'Buy,10MM,1,28.5', 'Sell,25MM,1,3.25'), /odd coupon.*percent/],
  [
    'a coupon of 100 labelled as percent',
    blotter('Side,Notional,Coupon (%),Upfront', 'Buy,10MM,100,28.5', 'Sell,25MM,100,3.25'),
    /odd coupon.*basis points/,
  ],
  ['a pending trade', withStatus('Status', 'Live', 'Pending'), /"Pending" stands in row 4/],
  ['a status that is not known', withStatus('Status', 'Live', 'ZX9'), /"ZX9"/],
  ['a terminated trade with no unwind', withStatus('Status', 'Live', 'Terminated'), /unwind_date/],
  ['a comment that cancels', withStatus('Comments', 'ok with sales', 'booked in error - ignore'), /in error/],
  ['another currency', blotter(`Ccy,${TERMS}`, `EUR,${BUY}`, `USD,${SELL}`), /A1 is in EUR/],
  ['only an effective date', blotter(TERMS, BUY, SELL).replace('Trade Date', 'Effective Date'), /trade date/],
  [
    'a public report, which names no side',
    'Dissemination Identifier,Original Dissemination Identifier,Action type,Event type,Execution Timestamp,Effective Date,Expiration Date,Notional amount-Leg 1,Notional currency-Leg 1,Fixed rate-Leg 1,Other payment amount,Other payment type,CDS index attachment point,CDS index detachment point,UPI Underlier Name\n' +
      '900001,,NEWT,TRAD,2025-03-24T14:15:36Z,2025-03-25,2029-12-20,"10,000,000",USD,0.01,"2,850,000",UFRO,0,0.03,CDX.NA.IG.43',
    /gives the side/,
    undefined,
    [EQUITY],
  ],
];

export const REFUSED: [name: string, text: string, cause: RegExp, options?: ReadOptions][] = [
  [
    'a tranche by its nickname',
    named('Instrument', 'CDX IG43 5Y Equity', 'CDX IG43 5Y Mezz'),
    /row 2.*tranche with no strikes/,
  ],
  [
    'two tranches in a row',
    named('Instrument,Tranche', 'CDX IG43 5Y 0-3%,3-7%', 'CDX IG43 5Y 3-7%,3-7%'),
    /row 2 gives two tranches/,
  ],
  [
    'an option',
    named('Instrument,Product', 'CDX IG43 5Y 0-3%,Tranche', 'CDX IG43 5Y,Swaption'),
    /row 3.*"Swaption" is no tranche/,
  ],
  ['a side that is not known', sided('Side', 'Buy', '?!'), /row 3.*bought or sold/],
  ['sides in only some rows', sided('Action', 'BOT', 'Sumu'), /row 3.*bought or sold/],
  ['a purchase of a negative amount', sized('Notional', '-10000000', '-25000000'), /row 2.*is protection sold/],
  ['a trade that lost its date', blotter(TERMS, BUY, SELL).replace('A2,2025-03-24', 'A2,'), /row 3.*is not a date/],
  ['a capped notional', sized('Notional', '10000000', '"25,000,000+"'), /row 3.*25,000,000\+/],
  [
    'one trade both live and cancelled',
    blotter(`${TERMS},Status`, `${BUY},Live`, `${SELL},Live`, `${A2},${SELL},Cancelled`),
    /row 4.*stands in row 3/,
  ],
  [
    'no notional',
    blotter('Side,Coupon,Upfront', 'Buy,100,28.5', 'Sell,100,3.25'),
    /lacks a notional/,
    { kind: 'trades' },
  ],
];
