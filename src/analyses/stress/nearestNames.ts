// The names that a mistyped or shortened one may stand for.

const SHOWN = 3;

const plain = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, ' ');

/** With a space at each end, so that the starts of words count. */
function letterPairs(name: string): Set<string> {
  const letters = ` ${plain(name).trim()} `;
  return new Set(Array.from({ length: letters.length - 1 }, (_, at) => letters.slice(at, at + 2)));
}

/** Those that contain it, or that it contains, come first. Then those that share most pairs of letters (Dice, 1945). */
export function nearestNames(typed: string, known: string[]): string[] {
  const pairs = letterPairs(typed);
  const likeness = (name: string) => {
    const own = letterPairs(name);
    const shared = [...pairs].filter((pair) => own.has(pair)).length;
    const isPart = plain(name).includes(plain(typed)) || plain(typed).includes(plain(name));
    return Number(isPart) + (2 * shared) / (pairs.size + own.size);
  };
  return known
    .map((name) => ({ name, likeness: likeness(name) }))
    .sort((one, other) => other.likeness - one.likeness)
    .slice(0, SHOWN)
    .map(({ name }) => name);
}
