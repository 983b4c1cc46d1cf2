import { JOINT, smallDesk, smallSetOn } from '../deals.ts';

const today = smallSetOn(2);
const sets = [today, smallSetOn(2, { index: 'Twin' })];

export default [
  { workspace: smallDesk(sets, today) },
  { workspace: smallDesk(sets, today, JOINT), parameters: { mixedWith: 'Twin' } },
];
