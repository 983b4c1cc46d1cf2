// How far a constraint gives way as its multiplier grows. Quotes that cannot all be met would drive their multipliers without
// end, and dropping one at some level would make prices jump there. So each is met exactly up to a limit, and then yields
// smoothly: the miss and its slope are both continuous, and so are prices and their sensitivities.

export interface Give {
  /** The multiplier beyond which the mean is let go. The constraint with the lowest yields first. */
  limit: number;
  /** How far below and above zero the mean may lie, as bid and offer allow. */
  band?: { below: number; above: number };
  /** Whether the band, which must then be even, is used freely, or only when the constraint is strained. */
  isFree?: boolean;
}

/** On real days, tranches that can be met need under 50. */
export const FIRM: Give = { limit: 150 };

/** The miss is a whole quote's size when the multiplier is this share beyond its limit. */
const YIELDING = 0.5;
/** A band opens between one and two of these shares of the limit. */
const STRAINED = 1 / 3;
/** Rounds the corner of the cost of a free band, so that a mean stays strictly inside it. */
const CORNER = 0.02;

/** What a multiplier costs, with the first two derivatives. At the optimum the mean is minus the `slope`. */
export interface Cost {
  value: number;
  slope: number;
  bend: number;
}

function bandCost({ limit, band, isFree }: Give, multiplier: number): Cost {
  const room = (multiplier > 0 ? band?.below : band?.above) ?? 0;
  if (isFree) {
    const length = Math.hypot(multiplier, CORNER);
    return { value: room * length, slope: (room * multiplier) / length, bend: (room * CORNER ** 2) / length ** 3 };
  }
  const start = STRAINED * limit;
  const beyond = Math.max(Math.abs(multiplier) / start - 1, 0);
  const open = Math.min(beyond, 1);
  return {
    value: room * start * (open ** 3 - open ** 4 / 2 + beyond - open),
    slope: Math.sign(multiplier) * room * open ** 2 * (3 - 2 * open),
    bend: (6 * room * open * (1 - open)) / start,
  };
}

export function costOf(give: Give, multiplier: number): Cost {
  const { value, slope, bend } = bandCost(give, multiplier);
  const width = YIELDING * give.limit;
  const beyond = Math.max(Math.abs(multiplier) - give.limit, 0) / width;
  return {
    value: value + (width * beyond ** 3) / 3,
    slope: slope + Math.sign(multiplier) * beyond ** 2,
    bend: bend + (2 * beyond) / width,
  };
}

/** Whether a tranche is hard to meet beside the others. */
export const isStrained = (multiplier: number): boolean => Math.abs(multiplier) > STRAINED * FIRM.limit;
