import { deskWith, setOn } from '../desk.ts';

const sets = [setOn(1, { series: 3 }), setOn(2, { series: 3 }), setOn(5, { series: 4 })];

export default [{ workspace: deskWith(sets, sets[0]), parameters: { tranche: '3–6%' } }];
