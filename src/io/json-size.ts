import { inFigures, LIMITS } from './limits.ts';

/**
 * Which limit a JSON text exceeds, as a clause, or undefined. Tiny values take far more memory than their text, above
 * all when each is reported as a fault, so this counts them before anything is built. Comments are passed over.
 */
export function jsonExcess(text: string): string | undefined {
  const openEntries: number[] = [];
  let containers = 0;
  let values = 1;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      const start = at;
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
      if (at - start > LIMITS.jsonString) return `it has a text of over ${inFigures(LIMITS.jsonString)} characters`;
    } else if (character === '/') {
      at = endOfComment(text, at);
    } else if (character === '{' || character === '[') {
      values++;
      if (openEntries.push(1) > LIMITS.jsonDepth) return `it nests over ${LIMITS.jsonDepth} levels deep`;
      if (++containers > LIMITS.jsonContainers)
        return `it has over ${inFigures(LIMITS.jsonContainers)} lists and objects`;
    } else if (character === '}' || character === ']') {
      openEntries.pop();
    } else if (character === ',' && openEntries.length > 0) {
      if (++values > LIMITS.jsonValues) return `it has over ${inFigures(LIMITS.jsonValues)} values`;
      const entries = ++openEntries[openEntries.length - 1];
      if (entries > LIMITS.jsonEntries) return `it has a list of over ${inFigures(LIMITS.jsonEntries)} entries`;
    }
  }
  return undefined;
}

/** The index of a comment's last character, or `start` if none begins there. */
function endOfComment(text: string, start: number): number {
  const opener = text[start + 1];
  if (opener !== '/' && opener !== '*') return start;
  const closer = opener === '/' ? '\n' : '*/';
  const end = text.indexOf(closer, start + 2);
  return end < 0 ? text.length : end + closer.length - 1;
}
