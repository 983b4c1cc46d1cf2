import { identify } from '../../../src/market/indices/names.ts';
import { newDesk } from '../../../src/workspace/desks.ts';
import { EMPTY_WORKSPACE } from '../../../src/workspace/empty.ts';
import { deskWith, setOn } from '../desk.ts';

const twoTranches = (day) => ({ ...setOn(day), tranches: setOn(day).tranches.slice(0, 2) });
const today = twoTranches(6);
const { key } = identify(today);
const view = { tenor: '5Y', date: today.date, hazards: [0.002, 0.008, 0.03], weights: [0.5, 0.4, 0.1] };
const names = Array.from({ length: 125 }, (_, at) => ({
  name: `Name ${at}`,
  spreads: { '5Y': at % 2 ? 0.003 : 0.004 },
}));

const workspace = deskWith([twoTranches(5), today], today, {
  files: [{ name: 'names.csv', data: { kind: 'pool', index: key, names } }],
  implied: { ...EMPTY_WORKSPACE.implied, joint: false, scenarios: 20, equalNames: false },
  desks: [{ ...newDesk(key), view, kept: [{ name: 'Kept', view }] }],
});

export default [
  { workspace, parameters: { compared: ['Kept'], level: 1.2, tranches: [{ attach: 0.03, detach: 0.06 }] } },
];
