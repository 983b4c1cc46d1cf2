import { smallDesk, smallSetOn } from '../deals.ts';

const today = smallSetOn(2);

export default [{ workspace: smallDesk([today], today), parameters: { names: 4, correlation: 0.2 } }];
