import { expect, test } from 'vitest';
import { LONGER_MARKET_SIZE, sampleOn, STAND_INS, unmetNeed } from '../../src/app/importing/standIns.ts';
import { decoForecaster, isYoung } from '../../src/studies/deco/walkForward.ts';
import { simulatedPanels } from '../../src/studies/simulatedMarket.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';

test("DECO's tab has a sample with a year of spreads before its first quotes, and old pins keep theirs", () => {
  const shownOn = (route) => sampleOn(unmetNeed(EMPTY_WORKSPACE, route), route).name;
  expect(['premium', 'premium/deco'].map(shownOn)).toEqual(['market', 'longer-market']);
  expect(STAND_INS.shownOn(EMPTY_WORKSPACE, 'premium/deco')).toBe('market');

  const { days, daysBeforeQuotes } = LONGER_MARKET_SIZE;
  const { spreads } = simulatedPanels({ days, names: 2 });
  expect(isYoung(decoForecaster(spreads)(spreads.dates[daysBeforeQuotes], 5).forecast)).toBe(false);
});
