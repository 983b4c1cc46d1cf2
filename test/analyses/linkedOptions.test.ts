import { expect, test } from 'vitest';
import { faultIn } from '../../src/analyses/core/options.ts';
import { parametersIn, withParameters } from '../../src/analyses/core/parameters.ts';
import { analysisIds, loadAnalysis } from '../../src/analyses/registry.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { restoreWorkspace } from '../../src/workspace/format.ts';
import { packLink, unpackLink } from '../../src/workspace/link.ts';
import { stamped } from '../../src/workspace/stamp.ts';

const TYPED = {
  toggle: () => [true, false],
  number: (usual) => [usual + 1, usual / 2, 0.25, 5, 2000].filter(Number.isFinite),
  text: () => ['7Y', '2031-12-20', '3–6%', 'Sim 001'],
  tranches: () => [[{ attach: 0.04, detach: 0.08 }]],
};

/** What its control could give it, besides what it starts with. */
function otherValues(option, usual) {
  const offered = option.choices?.map(([value]) => value) ?? TYPED[option.kind](usual);
  return offered.filter((value) => value !== usual && faultIn(option, value) === undefined);
}

test.each(analysisIds())('a link carries every option of %s', async (id) => {
  const analysis = await loadAnalysis(id);
  const usual = parametersIn(analysis, EMPTY_WORKSPACE);
  for (const [key, option] of Object.entries(analysis.options).filter(([, { kind }]) => kind !== 'structured')) {
    const values = otherValues(option, usual[key]);
    expect(values.length, `values to try for ${key}`).toBeGreaterThan(0);
    for (const value of values) {
      const sent = { ...EMPTY_WORKSPACE, ...withParameters(analysis, EMPTY_WORKSPACE, { [key]: value }) };
      const { workspace, lost } = restoreWorkspace(unpackLink(packLink(stamped(sent))));
      expect([parametersIn(analysis, workspace), lost]).toEqual([{ ...usual, [key]: value }, []]);
    }
  }
});
