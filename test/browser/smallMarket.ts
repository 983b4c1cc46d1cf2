import { sample } from '../cli/built.ts';

const SIZE = '--days 172 --names 8';

/** The one simulated market that browser tests import, as CSV. It ends on 2031-09-02. */
export const smallMarket = {
  spreads: () => sample(`spreads ${SIZE}`),

  /** `choose` takes the rows, in order of date, and gives those to keep. */
  quotes(choose) {
    const [header, ...rows] = sample(`quotes ${SIZE}`)
      .split('\n')
      .filter((line) => /^(date|\d)/.test(line));
    return [header, ...choose(rows)].join('\n');
  },
};
