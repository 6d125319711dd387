// A pin file has a line for each subject: `fpl advise .plans[] -> bound objective:number weeks:array`.
import { appendFileSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';

/** The members of each subject. A member is `name:type`, or a name alone, which goes with any type. */
export class Surface {
  readonly subjects = new Map<string, Set<string>>();

  add(subject: string, ...members: string[]): void {
    this.subjects.set(subject, new Set([...(this.subjects.get(subject) ?? []), ...members]));
  }

  /** What this has and `other` lacks, as lines of a pin file. */
  beyond(other: Surface): string[] {
    return [...this.subjects].flatMap(([subject, members]) => {
      const others = other.subjects.get(subject);
      const isShared = (member: string) => [...(others ?? [])].some((each) => agree(each, member));
      const extra = [...members].filter((member) => !isShared(member));
      return others && extra.length === 0 ? [] : [subject, '->', ...extra.sort()].join(' ');
    });
  }
}

function agree(one: string, other: string): boolean {
  return one === other || one.startsWith(`${other}:`) || other.startsWith(`${one}:`);
}

/** Fails if anything in a pin file is gone from `present`. With `PIN=1`, adds what is new to the file. */
export function expectPinsToHold(name: string, present: Surface): void {
  const file = new URL(name, import.meta.url);
  const pinned = new Surface();
  for (const [, subject, members] of readFileSync(file, 'utf8').matchAll(/^(.+?) ->(.*)$/gm)) {
    pinned.add(subject, ...(members.match(/"[^"]*"|\S+/g) ?? []));
  }
  if (process.env.PIN) for (const line of present.beyond(pinned)) appendFileSync(file, `${line}\n`);
  else expect(pinned.subjects.size).toBeGreaterThan(0);
  expect(pinned.beyond(present)).toEqual([]);
}
