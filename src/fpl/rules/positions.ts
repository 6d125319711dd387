import type { ByPosition, Position } from './types.ts';

export function byPosition<T>(valueFor: (position: Position) => T): ByPosition<T> {
  return { GKP: valueFor('GKP'), DEF: valueFor('DEF'), MID: valueFor('MID'), FWD: valueFor('FWD') };
}
