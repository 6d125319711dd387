import { writeFileSync } from 'node:fs';

/** Writes a model's parameters, to four significant figures, under the last season that they were fitted on. */
export function saveFitted(folder: string, through: string | number, parameters: object): void {
  const path = `${folder}/fitted/${through}.json`;
  const shorten = (key: string, value: unknown): unknown => {
    if (typeof value !== 'number') return value;
    if (!Number.isFinite(value)) throw new RangeError(`${path}: ${key} came out as ${value}`);
    return Number(value.toPrecision(4));
  };
  writeFileSync(path, `${JSON.stringify({ through, ...parameters }, shorten)}\n`);
  console.log(path);
}
