// The parts that the library's schemas are made of. They only judge: none changes a value.
import { z } from 'zod';
import { isRecord } from './copied.ts';
import { normalTenor } from '../market/tenor.ts';
import { bpText, fromBp, fromPercent, toPercent } from '../market/units.ts';
import { nearMiss } from './nearMiss.ts';

/** An issue that stops nothing, and is told with the result. */
const harmless = (remarkCode: string, message: string, ...path: string[]) => ({
  code: 'custom' as const,
  message,
  path,
  params: { remarkCode },
});

/** Undefined for a fault. */
export const remarkCodeOf = (issue: z.core.$ZodIssue): string | undefined =>
  issue.code === 'custom' ? issue.params?.remarkCode : undefined;

export const has = (value: unknown, key: string): boolean => isRecord(value) && key in value;

type Shape<Type> = { [Key in keyof Type]-?: z.ZodType<Type[Key]> };

type NoNarrower<Type, Given> = {
  [Key in keyof Given]: Key extends keyof Type
    ? [Type[Key]] extends [z.output<Given[Key]>]
      ? unknown
      : 'refuses values that the type allows'
    : 'is no field of the type';
};

/** The schema of a core type. It compiles only while it has the same fields, and they allow the same values. */
export const fieldsOf =
  <Type>() =>
  <Given extends Shape<Type> & z.ZodRawShape>(shape: Given & NoNarrower<Type, Given>) => {
    const known = Object.keys(shape);
    const fields = z.looseObject(shape).superRefine(
      (value, context) => {
        const absent = known.filter((key) => !(key in value));
        for (const key of Object.keys(value).filter((key) => !known.includes(key))) {
          const meant = nearMiss(key, absent);
          if (meant)
            context.addIssue(harmless('unknown-field', `is not a field, and is not used. Did you mean ${meant}?`, key));
        }
      },
      // Also beside a fault, which a misspelling may explain.
      { when: ({ value }) => isRecord(value) },
    );
    return Object.assign(plainObject(fields as z.ZodType) as z.ZodType<Type>, { shape: shape as Given });
  };

/** To zod, a Date or a promise that was not awaited is an object with no fields. */
export const plainObject = <Type>(schema: z.ZodType<Type>): z.ZodType<Type> =>
  z.custom(isRecord, 'must be an object').pipe(schema);

export const optional = <Given extends z.ZodRawShape>(shape: Given) => z.object(shape).partial().shape;

/** A union that picks its branch first, so that a complaint is about the one that was meant. */
export const either = <Schema extends z.ZodType>(branchFor: (value: unknown) => Schema) =>
  z.custom<z.output<Schema>>().superRefine((value, context) => {
    for (const issue of branchFor(value).safeParse(value, { reportInput: true }).error?.issues ?? [])
      context.addIssue({ ...issue });
  });

export const refused = (message: string) => z.custom<never>(() => false, message);

const looksScaled = (value: number, mayBeBp: boolean): string =>
  `is ${value}, which means ${mayBeBp ? bpText(value, 0) : `${toPercent(value)}%`}. Values are decimals: ` +
  `${mayBeBp ? `${value} bp is ${fromBp(value)}, and ` : ''}${value}% is ${fromPercent(value)}.`;

/** Beyond the usual size, a decimal has probably been written in percent or in basis points. */
const decimal = (usual: number, mayBeBp = false) =>
  z.number().superRefine((value, context) => {
    if (Math.abs(value) > usual) context.addIssue(harmless('suspect-unit', looksScaled(value, mayBeBp)));
  });

/** Wider than any spread, even one written in basis points. */
const WIDEST = 1e5;
const running = (usual: number) => decimal(usual, true).min(-WIDEST).max(WIDEST);

export const share = decimal(1);
/** Per unit of notional. */
export const price = decimal(2);
export const rate = decimal(0.25);
export const hazard = decimal(0.5);
export const USUAL_SPREAD = 0.25;
export const spread = running(USUAL_SPREAD);
/** An equity tranche's par spread can be most of its notional. */
export const trancheSpread = running(0.99);

export const amount = z.number().min(-1e18).max(1e18);
export const count = z.int().min(1);
export const flag = z.boolean();
export const text = z.string();
export const seed = z.number();
/** In any spelling, where a workspace stores just one. */
export const tenor = text.refine((given) => normalTenor(given) !== undefined, 'must be a tenor such as 5Y or 18M');
