const CALM_RECOVERY = 0.52;
const FALL_PER_DEFAULT_RATE = 6.9;

export const HAMILTON_ZERO_RECOVERY_RATE = CALM_RECOVERY / FALL_PER_DEFAULT_RATE;

/** Hamilton et al. (2005), as in Hull and White (2006), section IV: recovery given the one-year default rate. */
export const hamiltonRecovery = (oneYearDefaultRate: number): number =>
  Math.max(CALM_RECOVERY - FALL_PER_DEFAULT_RATE * oneYearDefaultRate, 0);
