import { dequal } from 'dequal';
import { useState } from 'react';
import type stress from '../../../analyses/stress/analysis.ts';
import { checkNames } from '../../../analyses/stress/credits.ts';
import { defaultsIn, type KeptStress, type Stress, wideningsIn } from '../../../analyses/stress/moves.ts';
import { stressIn, valuesOf } from '../../../analyses/stress/options.ts';
import { standardStresses } from '../../../analyses/stress/standard.ts';
import { MINUS } from '../../../market/money.ts';
import { tidy } from '../../../market/units.ts';
import { unlessRefused } from '../../../math/errors.ts';
import { unitScale } from '../../../tables/columns.ts';
import { viewChoices } from '../../../workspace/desks.ts';
import { Fold } from '../../components/Fold.tsx';
import { Select } from '../../components/Select.tsx';
import { Slider } from '../../components/Slider.tsx';
import { TextField } from '../../components/TextField.tsx';
import { Control } from '../../parts/Control.tsx';
import type { View } from '../../parts/useAnalysis.ts';
import { useWorkspace } from '../../store/workspace.ts';

type StressView = View<typeof stress>;

const UNITS = { spreads: '%', correlations: ' points', skew: ' points', slope: ' bp', dispersion: '%' };

/** Each is a move, and must not be read as a level. */
function MoveSlider({ of: view, id }: { of: StressView; id: keyof typeof UNITS }) {
  const { label, slider: range, unit } = view.analysis.options[id];
  const value = view.parameters[id];
  const sign = value > 0 ? '+' : value < 0 ? MINUS : '';
  const text = `${sign}${tidy(Math.abs(value) * unitScale(unit))}${UNITS[id]}`;
  const onChange = (moved: number) => view.change({ [id]: moved });
  return Array.isArray(range) && <Slider {...{ label, text, value, range, onChange }} />;
}

/** A name that is kept already is replaced. */
function KeepForm({ of: view, own }: { of: StressView; own: Stress }) {
  const [typed, setTyped] = useState('');
  const { kept } = view.parameters;
  const name = typed.trim();
  const keep = () => {
    view.change({ kept: [...kept.filter((other) => other.name !== name), { name, stress: own }] });
    setTyped('');
  };
  return (
    <form className="row" action={keep}>
      <input
        type="text"
        aria-label="A name for this stress"
        placeholder="Name this stress"
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
      />
      <button disabled={name === ''}>{kept.some((other) => other.name === name) ? 'Replace' : 'Keep'}</button>
    </form>
  );
}

export function StressControls({ of: view }: { of: StressView }) {
  const desks = useWorkspace((workspace) => workspace.desks);
  const { analysis, parameters, inputs } = view;
  const { credits } = view.outcome.result ?? view.shown.at(0)?.result ?? {};
  const own = unlessRefused(() => stressIn(parameters)) ?? {};
  const isSet = Object.keys(own).length > 0;
  const presets: KeptStress[] = [...parameters.kept, ...(credits ? standardStresses(credits) : [])];
  const inUse = presets.findIndex((preset) => dequal(valuesOf(preset.stress), valuesOf(own)));
  const keptInUse = inUse < 0 ? undefined : parameters.kept.at(inUse);

  // A name that no pool holds is refused in its field, and the results stay.
  const namesField = (id: 'widen' | 'defaults', read: (text: string) => Stress) => {
    const { label, placeholder } = analysis.options[id];
    const commit = (text: string) => {
      const moves = read(text);
      if (credits) checkNames(moves, credits);
      view.change({ [id]: text || undefined });
    };
    return (
      <div className="name-list">
        <TextField {...{ label, placeholder }} isDeferred text={parameters[id] ?? ''} onCommit={commit} />
      </div>
    );
  };
  const hasMore = Boolean(own.skew ?? own.slope ?? own.days ?? own.pastDay ?? own.view);

  return (
    <>
      <h2>Your stress</h2>
      <Select<number>
        label="Start from"
        value={inUse < 0 && isSet ? -2 : inUse}
        options={[
          [-1, 'No move'],
          ...(inUse < 0 && isSet ? [[-2, 'Your own moves'] as const] : []),
          ...presets.map(({ name }, at) => [at, name] as const),
        ]}
        onChange={(at) => view.change(valuesOf(presets[at]?.stress ?? {}))}
      />
      <MoveSlider of={view} id="spreads" />
      <MoveSlider of={view} id="correlations" />
      {(credits?.isDispersed || own.dispersion) && <MoveSlider of={view} id="dispersion" />}
      {namesField('widen', (text) => ({ widen: wideningsIn(text) }))}
      {namesField('defaults', defaultsIn)}
      {credits && !credits.isDispersed && (
        <p className="caption">Dispersion and named credits need the index’s members, and none are loaded.</p>
      )}
      <Fold title="Skew, curve, time and views" isOpenAtFirst={hasMore}>
        <MoveSlider of={view} id="skew" />
        {((credits?.tenors ?? 0) > 1 || own.slope) && <MoveSlider of={view} id="slope" />}
        <Control of={view} id="days" />
        {inputs && <Control of={view} id="pastDay" />}
        <Select
          label={analysis.options.view.label}
          value={parameters.view}
          options={[[undefined, 'None'], ...viewChoices(desks, parameters.view)]}
          onChange={(chosen) => view.change({ view: chosen })}
        />
      </Fold>
      {keptInUse ? (
        <button onClick={() => view.change({ kept: parameters.kept.filter((other) => other !== keptInUse) })}>
          Delete “{keptInUse.name}”
        </button>
      ) : (
        isSet && <KeepForm of={view} own={own} />
      )}
    </>
  );
}
