import { setLabel } from '../../../src/market/quotes.ts';
import { EMPTY_WORKSPACE } from '../../../src/workspace/empty.ts';
import { deskWith, setOn } from '../desk.ts';

const today = setOn(6, { live: { indexSpread: 0.004 } });
const twin = setOn(6, { index: 'Twin' });
const sets = [setOn(1), setOn(2), setOn(5), today, setOn(6, { tenor: '7Y', indexSpread: 0.0045 }), twin];

const byCorrelation = setOn(6, {
  tranches: [0.03, 0.06].map((detach, at) => ({
    attach: detach - 0.03,
    detach,
    upfront: 0,
    spread: 0,
    baseCorrelation: 0.2 + 0.1 * at,
  })),
});
const settings = { ...EMPTY_WORKSPACE.settings, recoveryRule: 'krekel' };

export default [
  { workspace: deskWith([byCorrelation], byCorrelation, { settings }), parameters: { byRecovery: true } },
  {
    workspace: deskWith(sets, today),
    parameters: { since: '2005-09-02', tranche: 2, overlays: [setLabel(twin)] },
  },
];
