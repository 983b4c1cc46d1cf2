import { deskWith, setOn } from '../desk.ts';

const unpriceable = setOn(2, { index: 'Twin', indexSpread: undefined });
const sets = [setOn(1), setOn(1, { index: 'Twin' }), setOn(2), unpriceable];

export default [{ workspace: deskWith(sets, sets[0]), parameters: { errorsIn: 'quote', interpolation: 'linear' } }];
