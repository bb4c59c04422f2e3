// Types do not check what arrives from a browser. These schemas do.
import { z } from 'zod';

export const ById = z.object({ id: z.int() });

export const ListArgs = z.object({
  search: z.string(),
  start: z.int().min(0),
  // The list asks again for the rest.
  count: z
    .int()
    .min(0)
    .transform((count) => Math.min(count, 500)),
  sort: z.object({ field: z.string(), direction: z.string() }).optional(),
});

export const SaveArgs = z.object({ id: z.int().optional(), version: z.int().optional() });

const shortText = z.string('error.required').trim().min(1, 'error.required').max(100, 'error.tooLong');

/** Each message is the key of a label. */
export const CustomerValues = z.object({
  name: shortText,
  email: shortText.toLowerCase().pipe(z.email('error.email')),
  city: shortText,
  since: z.iso.date('error.required'),
  creditLimit: z.int('error.required').min(0, 'error.creditLimit').max(1_000_000, 'error.creditLimit'),
});

/** A message for each field that has a fault. */
export function errorsByField({ issues }: z.ZodError): Record<string, string> {
  return Object.fromEntries(issues.map(({ path, message }) => [path.join('.'), message]));
}
