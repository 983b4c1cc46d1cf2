// What a workspace may choose about the implied copulas. Apart from their fits, which the first screen does not load.

/** `direct` searches all the probabilities that fit; `corners`, the paper's way, only mixtures of corner solutions. */
export const SMOOTHINGS = ['direct', 'corners'] as const;

export const GRIDS = ['paper', 'log'] as const;

/** From the narrowest, which is the paper's. */
export const FAMILIES = ['flat', 'timed', 'free'] as const;

/** From defaults much earlier than the market has them to much later. */
export const TIMINGS = [-4, -3, -2, -1, 0, 1, 2, 3, 4];

export const PRIORS = ['learned', 'even'] as const;
