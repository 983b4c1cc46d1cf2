import { expect, test } from 'vitest';
import { parametersIn } from '../../src/analyses/core/parameters.ts';
import stress from '../../src/analyses/stress/analysis.ts';
import { stressIn } from '../../src/analyses/stress/options.ts';
import { withScreenParameters } from '../../src/workspace/migrateParameters.ts';

const opened = (stored) => stressIn(parametersIn(stress, withScreenParameters({ screens: { 'book/stress': stored } })));

test('a stress of format 2 opens as it was set', () => {
  expect(opened(undefined)).toEqual({});
  expect(opened({ correlation: -0.05, defaults: ['Name 1', 'Name 2'] })).toEqual({
    spreads: 0.5,
    correlations: -0.05,
    widest: { count: 2 },
  });
  expect(opened({ spread: 0, defaults: ['Acme', 'Zenith'], view: 'view:Calm', pastDay: '2031-07-30' })).toEqual({
    defaults: [{ name: 'Acme' }, { name: 'Zenith' }],
    view: 'view:Calm',
    pastDay: '2031-07-30',
  });
});
