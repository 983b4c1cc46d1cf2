import { z } from 'zod';
import { date } from './dataSchema.ts';

// The stored shape of a board: text, and pinned parts of analyses.

/** By option. Null stands for none. */
export const parameters = z.record(z.string(), z.json());

export const namedData = z.object({
  /** Dates, by the rest of a quote set's label. */
  quotes: z.record(z.string(), z.array(z.string())),
  /** Whole files, or some editions of a file of pools or curves. */
  files: z.array(z.object({ name: z.string(), kind: z.string(), editions: z.array(z.string()).optional() })),
  trades: z.array(z.string()),
  checksum: z.string(),
});

const shown = {
  follows: z.boolean(),
  /** The controls that stay live in a presentation: options' ids, or for a screen's pin their labels. */
  controls: z.array(z.string()),
  keepsGhost: z.boolean(),
};

export const boardSchema = <Context extends z.ZodType, Scene extends z.ZodType>(context: Context, scene: Scene) =>
  z.object({
    name: z.string(),
    items: z.array(
      z.object({
        id: z.string(),
        title: z.string(),
        /** In Markdown. */
        text: z.string(),
        /** In TeX, after the text. */
        formula: z.string().optional(),
        /** Hidden in a presentation until it is asked for. */
        answer: z.string().optional(),
        pin: z
          .object({
            analysis: z.string(),
            part: z.string(),
            parameters,
            context,
            data: namedData,
            /** The simulated sample that holds the data, where the workspace does not. */
            sample: z.string().optional(),
            ...shown,
          })
          .optional(),
        /** A pin as format 2 had them. It stays until it is resolved to a `pin`. */
        screenPin: z
          .object({
            route: z.string(),
            /** The title of a panel; the screen's headline where absent. */
            part: z.string().optional(),
            /** What differs from an empty workspace. */
            scene,
            /** The newest quotes that it sees, unless it follows the newest. */
            until: date.optional(),
            ...shown,
          })
          .optional(),
      }),
    ),
  });
