// Equal names, each of which loses one of three evenly spaced amounts. Given n defaults the total is n of the least
// amount and some number of steps, so no common unit is needed, and the work does not grow with the surviving names.
import type { Credit } from '../market/pool.ts';
import type { Numbers } from '../math/arrays.ts';
import type { Outlook } from './scenarios.ts';

/** Writes E[min(total, cap)] for the rising caps up to the one at `highest`. `steps` has room for twice the names, and three. */
export function equalNameCaps(
  { count, weight }: Credit,
  grades: Outlook[],
  caps: Numbers,
  highest: number,
  negligible: number,
  steps: Float64Array,
  into: Float64Array,
): void {
  const chances = grades.map(({ probabilities }) => probabilities[0]);
  const chance = Math.min(chances[0] + chances[1] + chances[2], 1 - 1e-15);
  const [mild, usual, severe] = chances.map((own) => own / (chances[0] + chances[1] + chances[2]));
  const least = weight * grades[0].losses[0];
  const step = weight * grades[1].losses[0] - least;
  const logOdds = Math.log(chance / (1 - chance));
  let logChance = count * Math.log1p(-chance);
  let first = 0;
  let last = 0;
  steps[0] = 1;
  for (let i = 0; i <= highest; i++) into[i] = caps[i];

  for (let defaults = 0; defaults <= count && first <= last; defaults++) {
    const ofDefaults = Math.exp(logChance);
    if (ofDefaults < negligible && defaults > count * chance) break;
    for (let i = ofDefaults < negligible ? -1 : highest; i >= 0; i--) {
      const room = caps[i] - defaults * least;
      let left = 0;
      for (let j = first; j <= last && j * step < room; j++) left += steps[j] * (room - j * step);
      into[i] -= ofDefaults * left;
    }
    logChance += logOdds + Math.log((count - defaults) / (defaults + 1));

    steps[last + 1] = steps[last + 2] = 0;
    last += 2;
    while (last >= first && (defaults + 1) * least + last * step >= caps[highest]) last--;
    let back1 = 0;
    let back2 = 0;
    for (let j = first; j <= last; j++) {
      const here = steps[j];
      steps[j] = mild * here + usual * back1 + severe * back2;
      back2 = back1;
      back1 = here;
    }
    while (first <= last && steps[first] < negligible) first++;
    while (last > first && steps[last] < negligible) last--;
  }
}
