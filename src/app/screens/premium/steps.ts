export const STEPS = [
  {
    text: 'Tranche prices imply how closely companies will fail together, and the companies’ own CDS spreads show how closely they have moved together. The premium is the first less the second.',
  },
  {
    text: 'Each spread s gives a yearly default probability q, where a and b are the discounted integrals of 1 and of time. Physical correlations are those of its daily changes over the window.',
    tex: String.raw`q = \frac{a s}{a\,\mathrm{LGD} + b s}, \qquad \rho_{ij} = \mathrm{corr}\big(\Delta\Phi^{-1}(q_i), \Delta\Phi^{-1}(q_j)\big)`,
  },
  {
    text: 'Monte Carlo on that matrix predicts the tranche spreads. One correlation is fitted to the predicted spreads, and one to the observed. The premium is the second less the first.',
    tex: String.raw`\min_\rho \sum_k \left(\frac{s_k(\rho)}{s_k} - 1\right)^2`,
  },
];
