import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';

const SOURCE = new URL('../src/', import.meta.url);
/** Node's own, passed to a worker thread. */
const NOT_OURS = ['--import'];

function stringsIn(node: ts.Node, found: string[] = []) {
  if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) found.push(node.text);
  node.forEachChild((child) => void stringsIn(child, found));
  return found;
}

test('no message outside the command names a flag', () => {
  const files = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' }).filter(
    (file) => file.endsWith('.ts') && !/^cli[\\/]|\.test\.ts$/.test(file),
  );
  const naming = files.flatMap((file) =>
    stringsIn(ts.createSourceFile(file, readFileSync(new URL(file, SOURCE), 'utf8'), ts.ScriptTarget.Latest))
      .filter((text) => /(?<![\w-])--([a-z]|$)/.test(text) && !NOT_OURS.includes(text))
      .map((text) => `${file}: ${text}`),
  );
  expect(files.length).toBeGreaterThan(100);
  expect(naming).toEqual([]);
});
