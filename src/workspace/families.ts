// A user's own index families, as a workspace stores them and as the command line reads them.
import { z } from 'zod';
import { builtInFamily, checkFamily, type IndexFamily, QUOTINGS } from '../market/indices/families.ts';
import { InputError, within } from '../math/errors.ts';
import { date } from './dataSchema.ts';

export const seriesTerms = z.strictObject({
  series: z.int(),
  tenor: z.string().optional(),
  coupon: z.number().optional(),
  names: z.int().optional(),
});

export const indexFamily = z.strictObject({
  name: z.string(),
  aliases: z.array(z.string()).optional(),
  names: z.int(),
  recovery: z.number(),
  coupon: z.number().optional(),
  currency: z.string().optional(),
  quotedAs: z.enum(QUOTINGS).optional(),
  rollDay: z.int().optional(),
  anchor: z.object({ series: z.int(), maturity: date }).optional(),
  series: z.array(seriesTerms).optional(),
  yearlyTranchesFrom: date.optional(),
});

/** Series that are added to a built-in index need nothing but its name. */
function completed(entry: unknown): unknown {
  const { name, series } = Object(entry);
  const known = series && typeof name === 'string' && builtInFamily(name);
  return known ? { names: known.names, recovery: known.recovery, ...Object(entry) } : entry;
}

export function familiesFromJson({ source, text }: { source: string; text: string }): IndexFamily[] {
  let listed: unknown;
  try {
    listed = JSON.parse(text);
  } catch {
    throw new InputError(`${source} is not complete JSON.`);
  }
  const parsed = z.array(indexFamily).safeParse([listed].flat().map(completed));
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new InputError(
      `${source}, index ${Number(path[0]) + 1}, ${path.slice(1).join('.') || 'its fields'}: ${message}.`,
    );
  }
  for (const family of parsed.data) within(`${source}, ${family.name}`, () => checkFamily(family));
  return parsed.data;
}
