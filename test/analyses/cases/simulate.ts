import { deskWith, setOn } from '../desk.ts';

const today = setOn(6);
const rows = [
  [1, 0.3, 0.2],
  [0.3, 1, 0.4],
  [0.2, 0.4, 1],
];
const files = [{ name: 'matrix.csv', data: { kind: 'matrix', matrix: { names: ['A', 'B', 'C'], rows } } }];

export default [
  { workspace: deskWith([today], today, { files }), parameters: { model: 'matrix', paths: 2048, seed: 7 } },
  // It ends on its error, long before its paths.
  {
    workspace: deskWith([today], today),
    parameters: { model: 'correlation', paths: 1e9, targetError: 0.002, tranche: 0 },
  },
];
