import { setLabel } from '../../../src/market/quotes.ts';
import { deskWith, setOn } from '../desk.ts';

const today = setOn(6, { live: { indexSpread: 0.004 } });
const twin = setOn(6, { index: 'Twin' });
const sets = [setOn(1), setOn(2), setOn(5), today, setOn(6, { tenor: '7Y', indexSpread: 0.0045 }), twin];

export default [
  { workspace: deskWith(sets, today), parameters: { since: '2005-09-02', tranche: 2, overlays: [setLabel(twin)] } },
];
