import learn, { partsOn } from '../../../src/analyses/learn/analysis.ts';
import { deskWith, setOn } from '../desk.ts';

const set = setOn(1);
const common = {
  workspace: deskWith([set], set),
  parameters: { paths: 256, deco: true, joint: true, correlation: 0.3 },
};

// Lessons bring their own data, so these cannot be made smaller.
const COSTLY = ['overlap', 'measuring', 'tenors', 'exhibits'].flatMap(partsOn);

export const costly = [{ ...common, addresses: COSTLY }];

export default [{ ...common, addresses: Object.keys(learn.parts).filter((id) => !COSTLY.includes(id)) }];
