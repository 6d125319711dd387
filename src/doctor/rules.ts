import { PitchwallError } from '../errors.ts';

/** Says that the rules which a feed states are ours, or throws those that are not. */
export function compareRules(season: string | number, ours: object, stated: object): string {
  const held = new Map(leaves(ours));
  const rules = leaves(stated);
  const differences = rules
    .filter(([name, value]) => held.get(name) !== value)
    .map(([name, value]) => `${name} is ${value} in the feed and ${held.get(name)} here`);
  if (differences.length > 0) {
    throw new PitchwallError(`The rules of ${season} are not as Pitchwall has them: ${differences.join('; ')}.`);
  }
  if (rules.length === 0) return 'The feed states no rules to compare.';
  return `The ${rules.length} rules that it states are as Pitchwall has them.`;
}

/** Each value that is set, by its path, such as `scoring.goal.GKP`. */
function leaves(values: object, path = ''): [string, unknown][] {
  return Object.entries(values).flatMap(([key, value]): [string, unknown][] => {
    if (value === undefined || value === null) return [];
    return typeof value === 'object' ? leaves(value, `${path}${key}.`) : [[path + key, value]];
  });
}
