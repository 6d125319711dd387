/** A number for each index, such that their sums seldom coincide. So a set's hash follows its changes by addition. */
export function hashOf(index: number): number {
  const once = Math.imul(index + 1, 0x9e3779b1);
  const twice = Math.imul(once ^ (once >>> 15), 0x85ebca6b);
  return twice ^ (twice >>> 13);
}

/** The same for the same players in any order. */
export function squadKey(squad: Int32Array): number {
  let key = 0;
  for (let slot = 0; slot < squad.length; slot++) key += hashOf(squad[slot]);
  return key;
}
