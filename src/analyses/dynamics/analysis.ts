import { defineAnalysis, type Offer } from '../core/record.ts';
import { METHOD } from '../shared/options.ts';
import { fileOffer } from '../shared/panels.ts';
import { basisOf, readDynamics } from './inputs.ts';
import { NAME_PARTS, subjectInUse } from './nameParts.ts';
import { FIT_OPTIONS, NO_PANEL, OWN_OPTIONS } from './options.ts';
import { PANEL_PARTS, strikeInUse } from './pathParts.ts';
import { runDynamics } from './result.ts';

export default defineAnalysis({
  id: 'dynamics',
  summary: 'dynamic equicorrelation, after ARMA and GARCH for each name',
  options: { ...FIT_OPTIONS, ...OWN_OPTIONS, method: METHOD },
  read: readDynamics,
  basis: basisOf,
  tasks: () => import('./tasks.ts'),
  run: runDynamics,
  parts: { ...PANEL_PARTS, ...NAME_PARTS },

  choices({ panels, shown, offered }, result, { secondIndex, strike, name, subject }) {
    const fileOf = (title: string) => panels.find((panel) => panel.title === title)?.file;
    const first = (names: string[], title: string) => fileOffer(names, fileOf(title) ?? NO_PANEL, [NO_PANEL, 'None']);
    const second = (names: string[], inUse?: string) =>
      fileOffer(names, names.includes(inUse ?? NO_PANEL) ? inUse : undefined, [undefined, 'None']);
    const names = result?.shown?.fit.names.map((own) => own.name);
    const bases: Offer | undefined = result && {
      among: result.bases.paths.map((path, at) => [at, path.name]),
      inUse: strikeInUse(result, strike),
    };
    return {
      cds: first(offered.cds, 'CDS'),
      equity: first(offered.equity, 'Equity'),
      secondIndex: second(offered.indices, secondIndex),
      secondCds: second(offered.cds, fileOf('Second CDS')),
      secondEquity: second(offered.equity, fileOf('Second equity')),
      strike: bases?.among.length ? bases : undefined,
      shownPanel: shown && { among: panels.map(({ title, file }) => [title, file]), inUse: shown.title },
      name: names && { among: names.map((own) => [own, own]), inUse: names.find((own) => own === name) ?? names[0] },
      subject: shown && {
        among: (OWN_OPTIONS.subject.choices ?? []).filter(
          ([own]) => own !== 'intensities' || shown.options.kind === 'cds',
        ),
        inUse: subjectInUse(shown, subject),
      },
    };
  },
});
