import { LEAST_EARLIER_PAIRS } from '../../../studies/hedge/scores.ts';

export const STEPS = [
  {
    text: 'Every date is bootstrapped as on the Skew screen, on its own pool and rates. Series of one index, such as iTraxx S8 and iTraxx S9, form one history, and a dotted line marks the first date after each roll.',
  },
  {
    text: 'Each quote is regressed on its index spread by ordinary least squares. What the spread leaves unexplained is a model-free sign of a move in correlation.',
    tex: String.raw`Q_t = \alpha + \beta S_t + \gamma S_t^2 + \varepsilon_t`,
  },
  {
    text: 'The backtest maps one tenor’s skew to the other quotes of its date. V is the model’s value of a tranche traded at its quote Q, and π is the model’s quote.',
    tex: String.raw`\xi_V = \sqrt{\tfrac1N \textstyle\sum_i V_i^2} \qquad \xi_Q = \sqrt{\tfrac1N \textstyle\sum_i \left(\frac{\pi_i - Q_i}{Q_i}\right)^2}`,
  },
];

export const HEDGE_STEPS = [
  {
    text: 'Each model is fitted to one date. The date and the index spread S then move to the next date’s, and all else stays. The error is the change in the quote Q less the change in the model’s quote π.',
    tex: String.raw`e_t = (Q_{t+1} - Q_t) - \big(\pi_t(t+1, S_{t+1}) - \pi_t(t, S_t)\big)`,
  },
  {
    text: `With no hedge, no change is predicted. “Compound” holds the lowest compound correlation, and “Base” the base correlations at their strikes. “Mapped base” lets the strikes slide to keep their share of the expected loss. “Implied copula” scales that copula’s hazard rates on equal names. “Regression” takes the slope of changes in the quote on changes in the index from earlier pairs, once there are ${LEAST_EARLIER_PAIRS}.`,
  },
  {
    text: 'For the profit, protection is sold at mid and hedged in the index by each model’s delta, afresh on every date, with coupons and without costs. A model with no solution keeps its last hedge, and has none before its first.',
  },
  {
    text: 'A pair across a roll or a default is left out for every model. A pool or curve dated after a pair’s first date is never used to fit it.',
  },
];
