import { BESPOKE, smallDesk, smallSetOn } from '../deals.ts';

const today = smallSetOn(2);

export default [{ workspace: smallDesk([today], today), parameters: { pool: BESPOKE.name, tranche: '5-12' } }];
