import { expect, test } from 'vitest';
import { evaluate } from '../../src/analyses/core/evaluate.ts';
import { parametersIn } from '../../src/analyses/core/parameters.ts';
import { sourceIn } from '../../src/analyses/core/source.ts';
import implied from '../../src/analyses/implied/analysis.ts';
import { pricedQuotes } from '../../src/analyses/implied/shapes.ts';
import { dialsOf } from '../../src/copulas/implied/dials.ts';
import { deskOf } from '../../src/workspace/desks.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { withScreenParameters } from '../../src/workspace/migrateParameters.ts';
import { deskWith, setOn } from './desk.ts';
import { rememberingRunner } from './ways.ts';

const today = setOn(6);
const plain = deskWith([today], today, { implied: { ...EMPTY_WORKSPACE.implied, joint: false } });
const runner = rememberingRunner();

async function viewUnder(turns, locks = []) {
  const source = sourceIn({ ...plain, desks: [{ ...deskOf(plain, today), locks }] });
  const parameters = { ...parametersIn(implied, plain), ...turns };
  return (await evaluate(implied, source, parameters, { addresses: ['distribution'], runner })).result.view;
}

test.each([
  ['level', 'level'],
  ['uncertainty', 'dispersion'],
  ['catastrophe', 'tail'],
])('the option %s turns its dial by that multiple', async (option, dial) => {
  const { board, own, remarks } = await viewUnder({ [option]: 1.3 });
  expect(dialsOf(board, own.weights)[dial] / dialsOf(board, board.market)[dial]).toBeCloseTo(1.3, 2);
  expect(remarks).toEqual([]);
});

test('a dial keeps a locked quote, and says how far it got', async () => {
  const { board, own, remarks } = await viewUnder({ level: 2 }, ['5Y Index']);
  const index = pricedQuotes(board, own).at(-1);
  expect(index.view).toBeCloseTo(index.market, 6);
  expect(remarks.map(({ code }) => code)).toEqual(['dial-short']);
});

test('the choices of format 2 become parameters, with amounts in millions', () => {
  const screens = {
    'implied/trade': { budget: 2.5e6, isDeltaNeutral: true },
    'implied/prices': { count: 40, tenor: '7Y' },
    'implied/dates': { date: '2005-09-01' },
  };
  expect(parametersIn(implied, { ...plain, ...withScreenParameters({ screens }) })).toMatchObject({
    budget: 2.5,
    limit: 50,
    deltaNeutral: true,
    bespokeNames: 40,
    atTenor: '7Y',
    dateShown: '2005-09-01',
  });
});
