// The recovery models of the Gaussian copula, as a user chooses among them.
import type { PoolAssumptions } from './market.ts';

export const RECOVERY_RULES = ['fixed', 'krekel', 'stochastic', 'hamilton'] as const;
export type RecoveryRule = (typeof RECOVERY_RULES)[number];

export const RECOVERY_TITLES: Record<RecoveryRule, string> = {
  fixed: 'Fixed',
  krekel: 'Krekel, 3-point',
  stochastic: 'Stochastic',
  hamilton: 'Default-linked',
};

/** `mean` is the recovery that the names are quoted at; the index's own unless given. */
export const assumptionsUnder = (
  rule: RecoveryRule,
  mean?: number,
): Pick<PoolAssumptions, 'recovery' | 'stochasticRecovery'> => ({
  recovery: rule === 'hamilton' ? rule : mean,
  stochasticRecovery: rule === 'krekel' ? rule : rule === 'stochastic',
});

export function recoveryRuleOf({ recovery, stochasticRecovery }: PoolAssumptions): RecoveryRule {
  if (recovery === 'hamilton') return recovery;
  return stochasticRecovery === 'krekel' ? stochasticRecovery : stochasticRecovery ? 'stochastic' : 'fixed';
}
