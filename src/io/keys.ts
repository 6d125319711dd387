import { z } from 'zod';
import { indexBy } from '../collections.ts';
import { InputError } from '../errors.ts';

/**
 * A value with its keys spelt as its schema spells them, so that `Max hits` and `max_hits` are `maxHits`.
 * An optional key in another case would otherwise fall back to its default unseen.
 */
export function withSchemaKeys(value: unknown, schema: z.core.$ZodType, source: string): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodDefault) {
    return withSchemaKeys(value, schema.unwrap(), source);
  }
  if (schema instanceof z.ZodPipe) return withSchemaKeys(value, schema.in, source);
  if (Array.isArray(value)) {
    return schema instanceof z.ZodArray ? value.map((item) => withSchemaKeys(item, schema.element, source)) : value;
  }
  const entries = Object.entries(value);
  if (schema instanceof z.ZodRecord) {
    return Object.fromEntries(entries.map(([key, field]) => [key, withSchemaKeys(field, schema.valueType, source)]));
  }
  if (!(schema instanceof z.ZodObject)) return value;
  const names = indexBy(Object.keys(schema.shape), foldKey);
  const fields = new Map<string, unknown>();
  for (const [key, field] of entries) {
    const name = Object.hasOwn(schema.shape, key) ? key : names.get(foldKey(key));
    if (name && fields.has(name)) throw new InputError(source, `"${name}" is given in two spellings`, 'Remove one.');
    fields.set(name ?? key, name ? withSchemaKeys(field, schema.shape[name], source) : field);
  }
  return Object.fromEntries(fields);
}

/** A key as it is compared. */
export function foldKey(key: string): string {
  return key.toLowerCase().replace(/[\s_-]/g, '');
}
