import { z } from 'zod';
import { SECOND } from '../time.ts';
import type { Duration, Session } from './types.ts';

/** The service sends every number as text. */
export const numeric = z
  .string()
  .regex(/^-?\d+(\.\d+)?$/, 'expected a number')
  .transform(Number);

export const day = z.iso.date().transform((text) => new Date(text));

export const duration = z.string().transform(toDuration);

/** A field that is left out or null is absent. */
export function optional<T>(schema: z.ZodType<T>) {
  return schema.nullish().transform((value) => value ?? undefined);
}

/** For a number or date, where empty text too can only mean that it is unknown. */
export function blankable<T>(schema: z.ZodType<T>) {
  return z.preprocess((value) => (value === '' ? undefined : value), optional(schema)).optional();
}

export const sessionFields = {
  date: day,
  time: blankable(z.string().regex(/^([01]\d|2[0-3]):[0-5]\d:[0-5]\dZ?$/, 'expected a time such as 14:00:00Z')),
};

export function toSession({ date, time }: { date: Date; time?: string }): Session {
  return { date, start: time ? new Date(`${date.toISOString().slice(0, 10)}T${time.slice(0, 8)}Z`) : undefined };
}

function toDuration(text: string): Duration {
  if (!/^(\d+:){0,2}\d+(\.\d+)?$/.test(text)) return { text };
  const seconds = text.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
  return { text, milliseconds: Math.round(seconds * SECOND) };
}

/** Freezes freshly parsed data all the way down, and removes the keys of absent fields. */
export function seal<T>(value: T): T {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  if (value instanceof Date) return Object.freeze(value);
  if (Array.isArray(value)) return Object.freeze(value.map(seal)) as T;
  const entries = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.freeze(Object.fromEntries(entries.map(([key, field]) => [key, seal(field)]))) as T;
}
