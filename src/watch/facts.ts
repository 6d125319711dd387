import { createHash } from 'node:crypto';
import type { Facts } from './types.ts';

/** A fact that was noted as JSON. */
export function recall<Value>(told: Facts, topic: string): Value | undefined {
  return topic in told ? JSON.parse(told[topic]) : undefined;
}

export function fact(topic: string, value: unknown): Facts {
  return { [topic]: JSON.stringify(value) };
}

export function isFact(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

export function merged(facts: readonly Facts[]): Facts {
  return Object.assign({}, ...facts);
}

/** A short stand-in for plain data, to tell whether it has changed. */
export function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);
}

export function prefixed(prefix: string, facts: Facts): Facts {
  return Object.fromEntries(Object.entries(facts).map(([topic, value]) => [prefix + topic, value]));
}

/** The facts whose topics have a prefix, without it. */
export function under(prefix: string, facts: Facts): Facts {
  const entries = Object.entries(facts).filter(([topic]) => topic.startsWith(prefix));
  return Object.fromEntries(entries.map(([topic, value]) => [topic.slice(prefix.length), value]));
}
