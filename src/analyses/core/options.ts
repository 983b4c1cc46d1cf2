// An option is declared once. Its flag, its stored field, its check and its control all come from here.
import { z } from 'zod';
import type { Strikes } from '../../market/quotes.ts';
import { demand } from '../../math/errors.ts';
import { strikes } from '../../workspace/dataSchema.ts';

export type Choice<Value = unknown> = readonly [value: Value, label: string];

interface About<Default> {
  /** For people, and free to change. Files and flags go by the option's key. */
  label: string;
  /** A phrase, for the command's help. */
  help: string;
  /** Undefined makes the option optional. */
  default: Default;
  /** What a screen starts with, where that is not the default. */
  onPage?: NoInfer<Default>;
  /** It only arranges what is shown, so a change is no step to undo, and no work to save. */
  isView?: boolean;
  /** `settings`, or the id of another analysis that has the same option. The two then share one value. */
  storedIn?: string;
  /** The word for its value in the command's help, or false for no flag. */
  flag?: string | false;
  /** What its control shows while it has no value. */
  placeholder?: string;
  /** Its field waits until typing is done, since a change is costly. */
  isDeferred?: boolean;
}

export interface Option<Value = unknown> extends About<Value> {
  kind: 'number' | 'choice' | 'toggle' | 'text' | 'tranches' | 'structured';
  schema: z.ZodType<Value>;
  /** Values are decimals. Flags and fields show them in this unit. */
  unit?: string;
  choices?: readonly Choice[];
  /** Makes its control a slider, over a range or through its choices. */
  slider?: [min: number, max: number, step: number] | 'choices';
  /** From what was typed to the value, such as from `5y` to `5Y`. */
  normalise?(text: string): string | undefined;
}

export type Options = Record<string, Option>;
export type ValuesOf<Declared extends Options> = { [Id in keyof Declared]: Declared[Id]['default'] };

type Declaration<Value, Default> = Omit<About<Value>, 'default'> & { default: Default };
type Declared<Value, Default> = Option<Value | Extract<Default, undefined>>;

function declared<Value, Default>(
  kind: Option['kind'],
  schema: z.ZodType<Value>,
  about: Declaration<Value, Default>,
): Declared<Value, Default> {
  return { ...about, kind, schema: about.default === undefined ? schema.optional() : schema } as Declared<
    Value,
    Default
  >;
}

export const numberOption = <Default extends number | undefined>(
  about: Declaration<number, Default> & Pick<Option, 'unit' | 'slider' | 'choices'> & { schema?: z.ZodType<number> },
) => declared('number', about.schema ?? z.number(), about);

export const textOption = <Default extends string | undefined>(
  about: Declaration<string, Default> & Pick<Option, 'normalise' | 'unit'> & { schema?: z.ZodType<string> },
) => declared('text', about.schema ?? z.string(), about);

export const toggleOption = (about: Declaration<boolean, boolean>) => declared('toggle', z.boolean(), about);

/** `among` gives each value its label. */
export function choiceOption<Value extends string, Default extends NoInfer<Value> | undefined>({
  among,
  ...about
}: Declaration<NoInfer<Value>, Default> & { among: Record<Value, string> }): Declared<Value, Default> {
  const schema: z.ZodType<Value> = z.literal(Object.keys(among) as Value[]);
  return { ...declared('choice', schema, about), choices: Object.entries<string>(among) };
}

/** It has no flag. Where it is optional, its control shows the list that the analysis's `choices` says is in use. */
export const tranchesOption = <Default extends Strikes[] | undefined>(about: Declaration<Strikes[], Default>) =>
  declared<Strikes[], Default>('tranches', z.array(z.object(strikes)).min(1), { ...about, flag: false });

/** A list or a record. It has no flag, and its screen makes its control. */
export const structuredOption = <Value>(
  about: About<NoInfer<Value>> & { schema: z.ZodType<Value> },
): Option<Value> => ({
  ...about,
  kind: 'structured',
  flag: false,
});

/** Why a value will not do, if it will not. */
export const faultIn = ({ schema }: Option, value: unknown): string | undefined =>
  schema.safeParse(value).error?.issues[0].message;

/** Every option's value: the one given, once checked, or else the default. Null stands for none, as in JSON. */
export function checkedValues<Declared extends Options>(options: Declared, given: object): ValuesOf<Declared> {
  const values = Object.entries(options).map(([id, option]) => {
    const value: unknown = Reflect.get(given, id);
    if (value === undefined) return [id, option.default];
    const fault = faultIn(option, value ?? undefined);
    demand(fault === undefined, `${id}: ${fault}.`);
    return [id, value ?? undefined];
  });
  return Object.fromEntries(values) as ValuesOf<Declared>;
}

/** Values as JSON holds them. */
export const storable = (values: object): Record<string, z.core.util.JSONType> =>
  JSON.parse(JSON.stringify(values, (_, value: unknown) => value ?? null));
