import { BESPOKE, smallDesk, smallSetOn } from '../deals.ts';

const today = smallSetOn(2);
const workspace = smallDesk([today], today);

export default [
  { workspace, parameters: { pool: BESPOKE.name, tranche: '5-12' } },
  { workspace: { ...workspace, marking: { ...workspace.marking, model: 'joint' } }, parameters: { tranche: '4-8' } },
];
