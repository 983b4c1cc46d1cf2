// The one glossary. Learn lists it, and a marked label shows its entry in place. It loads when first asked for.
import type { TermName } from './terms.ts';

export const MEANINGS: Record<TermName, string> = {
  '01 (spread, rate, correlation, recovery)':
    'The change in value when spreads or rates rise by 1 bp, or correlation or recovery by one point.',
  Annuity: 'The value today of a running coupon of 1 a year, paid on what is left of a tranche.',
  Arbitrage:
    'Prices that no distribution of losses could give, such as a senior slice that pays more than the one below it.',
  ARMA: "A model of the part of today's change that follows from the last few days' changes and surprises.",
  'Asset correlation':
    'The correlation of the hidden variables whose fall triggers default. It is what "correlation" means here, and is far larger than the event correlation.',
  'Attachment and detachment':
    'The pool losses at which a tranche starts to lose, and at which it is gone. Also called its strikes.',
  Backtest: "A test on past dates: one tenor's skew prices the other quotes of its day, and the misses are measured.",
  Barrier: 'The share of its starting price to which a stock must fall to count as an equity event.',
  'Base correlation':
    'The correlation that prices the tranche from zero up to a strike. Across strikes these form the skew.',
  'Basis point (bp)': 'One hundredth of a percent.',
  Bespoke: "A tranche on a pool that is not an index's, and so has no quotes of its own.",
  'Bootstrap interval': 'The range of an estimate over many histories drawn at random to be like the one observed.',
  Calibration: "Choosing a model's numbers so that it gives the market's quotes.",
  Carry: 'The coupons that a position earns or pays while it is held.',
  'Catastrophe (end of the world)':
    'The scenarios in which more than 70% of the pool defaults. Their small chance is most of the price of the senior tranches.',
  CDO: 'A collateralised debt obligation: a pool of credit risks, cut into tranches.',
  'CDO-squared': 'A CDO whose pool holds tranches of other CDOs, its children.',
  CDS: 'A credit default swap. The protection buyer pays a spread, and is paid the loss if a company defaults.',
  'CDX and iTraxx':
    'The North American and the European CDS index. The main ones have 125 investment-grade companies each.',
  Cohort: 'The firms alive at the start of a period, whose events are counted over it.',
  'Compound correlation': 'One correlation that gives a tranche its quoted price. There can be two, or none.',
  Conventions: "The rules for dates and coupons: the market's standard ones, or the plain quarters of a textbook.",
  Copula: "The rule that joins companies' separate chances of default into chances of defaulting together.",
  'Correlation risk premium':
    'The correlation that tranche prices imply, less the one seen in the spreads of single names.',
  'Day-one profit': 'What the book shows as soon as a trade is booked: its mark, less the price that was paid.',
  DECO: 'Dynamic equicorrelation: one correlation for all pairs of names, updated each day.',
  'Default-linked recovery (hamilton)':
    'Recovery that falls as the default rate rises, by the line that Hamilton and others (2005) fitted. Commands and files call it hamilton.',
  Delta:
    "How much of the index offsets a tranche's gain or loss from a small move in spreads, per unit of its notional.",
  'Dispersion of names':
    "How far the names' spreads lie apart. At one level of the index, more of it moves risk from the senior tranches to the equity.",
  EDS: 'An equity default swap. It pays a fixed amount if a share falls to a barrier, usually 30% of its starting price.',
  'Equity, mezzanine and senior': 'The tranche that takes the first losses, those in the middle, and those at the top.',
  Estimator:
    'A way from data to a correlation. From counts of events: how often pairs had one together (joint default), the exact likelihood (binomial), or that of endless cohorts (asymptotic).',
  'Event correlation': 'The plain correlation of two yes-or-no outcomes, such as two defaults within a year.',
  'Expected loss': 'The loss in each scenario, averaged by its probability.',
  'Expected shortfall': 'The mean loss in the worst few outcomes, such as the worst 5% of days.',
  Factor: 'A hidden influence that many companies share, such as the state of the economy.',
  'Forward start': 'Protection that begins on a later date. The forward spread is its fair coupon.',
  Gamma: 'How much the gain from a 1 bp move in spreads itself changes as they move: what a delta hedge leaves.',
  GARCH: "A model in which a large move today raises tomorrow's volatility.",
  'Grid and family':
    "The grid is how the scenarios' hazard rates are spaced. The family is how varied they may be: constant hazards (flat), also rising and falling ones (timed), or also several recoveries (free).",
  'Hazard rate': 'The rate at which a company that has survived so far defaults. Also called its intensity.',
  'Hybrid pool': 'A pool that holds both credit default swaps and equity default swaps.',
  'Implied copula':
    'The probabilities of a range of hazard rates, chosen so that every quoted tranche is priced exactly.',
  'Index spread':
    'What protection on the whole pool costs a year. A live one is a newer level, to which the tranche quotes are carried.',
  Interpolation: 'The rule that fills in the skew between the quoted strikes.',
  'Joint copula':
    'An implied copula whose scenarios are paths through time, fitted to every tenor at once. Its prices hold no arbitrage in strike or in time.',
  'Jump to default': 'What a position gains or loses if one name defaults today.',
  "Kendall's tau and concordance":
    'How much more often two things agree than disagree, from −1 to 1. The plain version is near 1 wherever both events are rare; tau-b corrects for that.',
  'Large-pool limit': 'A shortcut that takes the pool to hold endlessly many small, equal names.',
  Level:
    "A view's mean hazard rate outside a catastrophe, against the market's. Losses also count catastrophes and recoveries, so they move by another amount.",
  Likelihood:
    "How well a model explains the data, which its fit makes greatest. For DECO, the robust one ignores each day's scale and the Gaussian one does not.",
  Lock: 'Holds a tranche at its market quote while you reshape a view.',
  Mapping: "A rule for which strike on an index's skew stands for a strike on another pool or maturity.",
  'Mapping rules (dd, dp, lp, pm)':
    'What a strike keeps when it moves to another pool or maturity: its own size (dd), its size over the expected loss (dp), its share of the expected loss (lp), or its chance of being reached (pm).',
  'Model gap':
    'What a deal is worth under the joint copula with no view, less its mark. A price under your view includes it, and an expected profit does not.',
  'Model-free bounds': 'The lowest and highest price over all the distributions that meet the quotes.',
  'Newey-West errors': "Standard errors that allow for one day's miss being like the next's.",
  Notional: 'The amount that a contract protects.',
  'Nth-to-default swap': 'Protection on a small basket of names that pays at its first, second or nth default.',
  Overlap: 'The share of names that the children of a CDO-squared have in common.',
  'Par and loss methods':
    'Two ways to solve a skew. The standard one, par, matches each quote, so that the tranche is worth zero. The other, loss, matches the expected losses that the compound correlations give.',
  'Par spread': 'The running coupon at which a contract is worth nothing to either side. Also called its fair spread.',
  'Physical and risk-neutral': 'Measured from what has happened; and read from prices, with their reward for risk.',
  'Probit, Merton and first passage':
    "Three ways to turn a name's default probability into a distance from default, whose daily changes are then correlated.",
  Recovery: 'The share of a debt that is still worth something after default. The rest is the loss given default.',
  Residual: "What a model leaves unexplained. A standardised one is divided by that day's volatility.",
  'Roll and series':
    'Twice a year an index rolls: a new series starts, with fresh names and a later maturity. Its tranches roll only in September.',
  'Roll-down': "The change in a trade's value if each leg were a year shorter on today's market.",
  'Running spread': 'What the protection buyer pays each year, as a share of the notional that is left.',
  Scenario: 'One state of the world, with its own hazard rate. Within it, names default independently.',
  Skew: 'Base correlation drawn against the strike. It would be flat if one Gaussian correlation priced every tranche.',
  'Smoothing (direct, corners)':
    "Many distributions fit the same quotes, and smoothing picks one. Direct takes the smoothest of all. Corners, Hull and White's way, takes the smoothest mixture of some extreme ones.",
  Stationarity:
    'Alpha is the weight of the latest day in a forecast, and beta that of the forecast before. While they add to less than 1, it returns to a long-run mean.',
  'Stochastic recovery':
    "Recovery that is lower in bad scenarios and higher in good ones, with each name's expected loss kept.",
  'Stratified sampling':
    'Ways to get the same precision from fewer random paths: spreading them evenly over the common factor with more in its bad tail, or pairing each with its mirror image.',
  Tenor: 'The length of a contract when its series was launched, such as 5Y for five years.',
  'The paper':
    'The study that a screen follows, named under How this is computed. On Implied and in Learn it is Hull and White (2006), on the implied copula.',
  Theta: 'The change in value when one day passes with no default and no move in spreads.',
  'Three-point recovery (Krekel)':
    'A default recovers 70%, 40% or 10%, and less in bad scenarios. For high yield it is 50%, 30% or 10%. Each name keeps its mean recovery.',
  Timing: 'Moves defaults sooner or later, with as many by the maturity of the view.',
  Tilt: "The ratio of your view's probabilities to the market's. Keeping it lets a view move with the market from day to day.",
  Tranche: "A slice of a pool's losses. The 3–6% tranche loses nothing until the pool has lost 3%, and is gone at 6%.",
  Tranchelet: 'A very thin tranche, here 1% of the pool.',
  'Uncertainty (dispersion)':
    "How far the scenarios' hazard rates lie from their mean, outside a catastrophe. More of it acts like more correlation.",
  Upfront: 'A payment at the start of a contract, on top of its running coupon.',
  'Value at risk': 'The loss that only a stated share of days exceed, such as 5%.',
  View: 'Your own probabilities for the scenarios, in place of those that the quotes imply.',
};
