import { MODELS } from '../../models/registry.ts';
import { INTERPOLATIONS } from '../../models/spec.ts';
import { INTERPOLATION_TITLES } from '../../tables/pricingResults.ts';
import { MAPPING_TITLES, MAPPINGS } from '../../tranches/mapping.ts';
import { Select } from '../components/Select.tsx';
import { changePart } from '../store/edits.ts';
import { useWorkspace } from '../store/workspace.ts';

const changeMarking = changePart('marking');

/** The one model that values and hedges every trade, with the options that it reads. */
export default function MarkingPicker() {
  const { model, mapping, interpolation } = useWorkspace(({ marking }) => marking);
  const { title = model, options = [] } = MODELS.find(({ name }) => name === model) ?? {};
  return (
    <>
      <button popoverTarget="marking" className="marking-button" title="The model that values and hedges every trade">
        <span className="unseen">Marking model: </span>
        {title} ▾
      </button>
      <div id="marking" popover="auto" className="popover form" role="group" aria-label="Marking">
        <Select
          label="Mark by"
          value={model}
          options={MODELS.map((own) => [own.name, own.title] as const)}
          onChange={(name) => changeMarking({ model: name })}
        />
        {options.includes('mapping') && (
          <Select
            label="Mapping"
            value={mapping}
            options={MAPPINGS.map((name) => [name, MAPPING_TITLES[name]] as const)}
            onChange={(name) => changeMarking({ mapping: name })}
          />
        )}
        {options.includes('interpolation') && (
          <Select
            label="Interpolation"
            value={interpolation}
            options={[
              [undefined, 'Spline, then a tail of losses'],
              ...INTERPOLATIONS.map((name) => [name, INTERPOLATION_TITLES[name]] as const),
            ]}
            onChange={(name) => changeMarking({ interpolation: name })}
          />
        )}
        <p className="caption">
          Price, Book and Implied’s trade all use this model. A quoted tranche is worth its quote under any of them.
        </p>
      </div>
    </>
  );
}
