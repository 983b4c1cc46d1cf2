const TERMS = {
  Annuity: 'The value today of a running coupon of 1 a year, paid on what is left of a tranche.',
  'Asset correlation':
    'The correlation of the hidden variables whose fall triggers default. It is what "correlation" means here, and is far larger than the event correlation.',
  'Attachment and detachment':
    'The pool losses at which a tranche starts to lose, and at which it is gone. Also called its strikes.',
  'Base correlation':
    'The correlation that prices the tranche from zero up to a strike. Across strikes these form the skew.',
  'Basis point (bp)': 'One hundredth of a percent.',
  Bespoke: "A tranche on a pool that is not an index's, and so has no quotes of its own.",
  CDO: 'A collateralised debt obligation: a pool of credit risks, cut into tranches.',
  'CDO-squared': 'A CDO whose pool holds tranches of other CDOs, its children.',
  CDS: 'A credit default swap. The protection buyer pays a spread, and is paid the loss if a company defaults.',
  'CDX and iTraxx':
    'The North American and the European CDS index. The main ones have 125 investment-grade companies each.',
  'Compound correlation': 'One correlation that gives a tranche its quoted price. There can be two, or none.',
  Copula: "The rule that joins companies' separate chances of default into chances of defaulting together.",
  'Correlation risk premium':
    'The correlation that tranche prices imply, less the one seen in the spreads of single names.',
  DECO: 'Dynamic equicorrelation: one correlation for all pairs of names, updated each day.',
  Delta:
    "How much of the index offsets a tranche's gain or loss from a small move in spreads, per unit of its notional.",
  EDS: 'An equity default swap. It pays a fixed amount if a share falls to a barrier, usually 30% of its starting price.',
  'Equity, mezzanine and senior': 'The tranche that takes the first losses, those in the middle, and those at the top.',
  'Event correlation': 'The plain correlation of two yes-or-no outcomes, such as two defaults within a year.',
  GARCH: "A model in which a large move today raises tomorrow's volatility.",
  'Hazard rate': 'The rate at which a company that has survived so far defaults. Also called its intensity.',
  'Implied copula':
    'The probabilities of a range of hazard rates, chosen so that every quoted tranche is priced exactly.',
  'Jump to default': 'What a position gains or loses if one name defaults today.',
  Mapping: "A rule for which strike on an index's skew stands for a strike on another pool or maturity.",
  'Par spread': 'The running coupon at which a contract is worth nothing to either side. Also called its fair spread.',
  'Physical and risk-neutral': 'Measured from what has happened; and read from prices, with their reward for risk.',
  Recovery: 'The share of a debt that is still worth something after default. The rest is the loss given default.',
  Tranchelet: 'A very thin tranche, here 1% of the pool.',
  Upfront: 'A payment at the start of a contract, on top of its running coupon.',
};

export function Glossary() {
  return (
    <dl className="prose glossary">
      {Object.entries(TERMS).map(([term, meaning]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}
