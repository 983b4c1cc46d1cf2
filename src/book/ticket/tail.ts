// The worst of a set of outcomes that have unequal chances.

export interface Tail {
  outcomes: Int32Array;
  /** Of the tail, for each of them. They sum to one. */
  shares: Float64Array;
}

/** The worst outcomes that together have a chance of `1 - confidence`. It selects them in linear time, and sorts nothing. */
export function tailOf(profits: Float64Array, chances: Float64Array, confidence: number): Tail {
  const size = 1 - confidence;
  const order = new Int32Array(profits.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  // All before `from` are in the tail, and none from `to` on. `left` is the chance that the rest must supply.
  let from = 0;
  let to = order.length;
  let left = size;
  let tied = 0;
  while (from < to) {
    const pivot = profits[order[(from + to) >> 1]];
    let below = from;
    let above = to;
    let worse = 0;
    tied = 0;
    for (let at = from; at < above;) {
      const outcome = order[at];
      if (profits[outcome] > pivot) {
        order[at] = order[--above];
        order[above] = outcome;
      } else if (profits[outcome] < pivot) {
        worse += chances[outcome];
        order[at++] = order[below];
        order[below++] = outcome;
      } else {
        tied += chances[outcome];
        at++;
      }
    }
    if (worse >= left) {
      to = below;
      continue;
    }
    left -= worse;
    from = below;
    if (tied >= left) {
      to = above;
      break;
    }
    left -= tied;
    from = above;
  }
  const outcomes = order.subarray(0, to);
  const shares = new Float64Array(to);
  // Outcomes that tie at the edge share what is left.
  for (let at = 0; at < to; at++) shares[at] = (chances[outcomes[at]] / size) * (at < from ? 1 : left / tied);
  return { outcomes, shares };
}

export function meanOver({ outcomes, shares }: Tail, values: Float64Array): number {
  let total = 0;
  for (let at = 0; at < outcomes.length; at++) total += shares[at] * values[outcomes[at]];
  return total;
}

/** The mean loss in the tail, which is positive for a loss. */
export const expectedShortfall = (profits: Float64Array, chances: Float64Array, confidence: number): number =>
  0 - meanOver(tailOf(profits, chances, confidence), profits);
