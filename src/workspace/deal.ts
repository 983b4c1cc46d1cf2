// The deal on the Price screen, for all that sets it from elsewhere. It is stored as the parameters of `price`.
import { z } from 'zod';
import { MILLION, toPercent } from '../market/units.ts';
import { date, fraction, optionalNumber, strikes, tenor } from './dataSchema.ts';
import type { Workspace } from './schema.ts';

/** On the index's pool and tenor, and at the par spread, except where it says otherwise. */
export const deal = z.object({
  ...strikes,
  tenor: tenor.optional(),
  maturity: date.optional(),
  coupon: optionalNumber,
  /** Protection bought; negative where sold. */
  notional: z.number(),
  pool: z.string().optional(),
  names: z.int().optional(),
  spread: optionalNumber,
  /** In place of the marking model: `flat`, `deco`, `view` for the view being shaped, or `view:` and the name of a kept one. */
  whatIf: z.string().optional(),
  /** For the what-if `flat`, with where it came from. */
  correlation: fraction.optional(),
  correlationSource: z.string().optional(),
  start: z.string().optional(),
  second: z
    .object({ index: z.string(), pool: z.string().optional(), share: fraction, correlation: fraction })
    .optional(),
});

export type Deal = z.infer<typeof deal>;

type Stored = Workspace['parameters'][string];

/** The parameters that these terms set. A term that is given as undefined is cleared. */
export function dealParameters(terms: Partial<Deal>): Stored {
  const { attach, detach, tenor: years, maturity, notional, correlationSource, second, ...plain } = terms;
  const { correlation } = plain;
  const values = {
    ...plain,
    ...(attach !== undefined && detach !== undefined && { tranche: `${toPercent(attach)}-${toPercent(detach)}` }),
    ...(('tenor' in terms || 'maturity' in terms) && { term: maturity ?? years }),
    ...(notional !== undefined && { side: notional < 0 ? 'sell' : 'buy', millions: Math.abs(notional) / MILLION }),
    ...(correlationSource && correlation !== undefined && { origin: { correlation, text: correlationSource } }),
    ...('second' in terms && { mixedWith: second?.index }),
    ...(second && { secondPool: second.pool, secondShare: second.share, indexCorrelation: second.correlation }),
  };
  return Object.fromEntries(Object.entries(values).map(([id, value]) => [id, value ?? null]));
}

/** The part of the workspace that changes when these terms of the deal do. */
export const withDeal = ({ parameters }: Workspace, terms: Partial<Deal>): Pick<Workspace, 'parameters'> => ({
  parameters: { ...parameters, price: { ...parameters.price, ...dealParameters(terms) } },
});

/** The two terms that matter outside the Price screen. */
export function dealIn({ parameters }: Workspace): Pick<Deal, 'pool' | 'whatIf'> {
  const textOf = (value: unknown) => (typeof value === 'string' ? value : undefined);
  return { pool: textOf(parameters.price?.pool), whatIf: textOf(parameters.price?.whatIf) };
}
