import { expect, test } from 'vitest';
import { viewSentence } from '../../src/analyses/implied/sentences.ts';

const board = {
  market: [0.6, 0.39, 0.01],
  hazards: [0, 0.02, 1],
  defaultRates: [0, 0.1, 1],
  poolLosses: [0, 0.06, 0.6],
};
const sentenceOf = (weights) => viewSentence(board, { weights, timing: 0 });

test("a view's headline gives its level too, where catastrophes make its losses move by less", () => {
  // Losses go from 2.94% to 4.11%.
  expect(sentenceOf([0.405, 0.585, 0.01])).toBe(
    'You expect 40% more in default losses overall, with 1.50× the hazard rate outside a catastrophe.',
  );
  expect(sentenceOf([0.594, 0.386, 0.02])).toBe('You expect 20% more in default losses than the market prices.');
});
