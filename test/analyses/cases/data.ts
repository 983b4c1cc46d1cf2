import { deskWith, setOn } from '../desk.ts';

const sets = [setOn(1), { ...setOn(2), factor: 0.992, cumulativeLoss: 0.006 }];

export default [{ workspace: deskWith(sets, sets[0]), parameters: { file: 'curve.csv' } }];
