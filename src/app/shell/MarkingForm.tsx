import { MODELS } from '../../models/registry.ts';
import { INTERPOLATIONS } from '../../models/spec.ts';
import { INTERPOLATION_TITLES } from '../../tables/pricingResults.ts';
import { MAPPING_TITLES, MAPPINGS } from '../../tranches/mapping.ts';
import { PriorSelect } from '../components/PriorSelect.tsx';
import { Select } from '../components/Select.tsx';
import { changePart } from '../store/edits.ts';
import { useWorkspace } from '../store/workspace.ts';

const changeMarking = changePart('marking');

const modelNamed = (model: string) => MODELS.find(({ name }) => name === model);

export const ModelTitle = ({ model }: { model: string }) => modelNamed(model)?.title ?? model;

/** The marking model, with the options that it reads. */
export function MarkingForm() {
  const { model, mapping, interpolation } = useWorkspace(({ marking }) => marking);
  const options = modelNamed(model)?.options ?? [];
  return (
    <>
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
      {options.includes('prior') && <PriorSelect />}
      <p className="caption">
        Price, Book and Implied’s trade all use this model. Every model keeps a tranche at its quote, but turns a spread
        into an upfront in its own way.
      </p>
    </>
  );
}
