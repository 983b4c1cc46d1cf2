import { EMPTY_WORKSPACE } from '../../../src/workspace/empty.ts';
import { deskWith, setOn } from '../desk.ts';

const today = setOn(6);
const workspace = deskWith([today], today, { implied: { ...EMPTY_WORKSPACE.implied, scenarios: 20 } });

export default [
  { workspace, parameters: { count: 2, names: 10, tranches: [{ attach: 0, detach: 0.5 }], paths: 2048 } },
];
