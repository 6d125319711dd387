import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
/** Goes through the compiler with the real examples, to show that a wrong one is caught. */
const CANARY = "```ts\nimport { ErgastClient } from 'pitchwall/ergast';\nnew ErgastClient().noSuchMethod();\n```";

test('every TypeScript example in the README and docs compiles', { timeout: 180_000 }, () => {
  const docs = readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => join('docs', String(name)));
  const pages = ['README.md', ...docs].filter((page) => page.endsWith('.md') && existsSync(join(ROOT, page)));
  const examples = pages.flatMap((page) => examplesOf(page, readFileSync(join(ROOT, page), 'utf8')));
  expect(examples.length).toBeGreaterThan(0);

  expect(problemsOf([...examples, ...examplesOf('canary.md', CANARY)])).toEqual([
    "canary.md:3: Property 'noSuchMethod' does not exist on type 'ErgastClient'.",
  ]);
});

/** Each block as a module of its own, padded so that its line numbers are the page's. */
function examplesOf(page: string, markdown: string) {
  return [...markdown.matchAll(/^[ \t]*```(?:ts|typescript)\b.*\r?\n([\s\S]*?)^[ \t]*```/gm)].map((match) => {
    const line = markdown.slice(0, match.index).split('\n').length;
    const file = join(ROOT, `${page}.${line}.ts`).replaceAll('\\', '/');
    return { page, file, code: `${'\n'.repeat(line)}${match[1]}\nexport {};` };
  });
}

function problemsOf(examples: ReturnType<typeof examplesOf>): string[] {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const entries = Object.keys(exports).filter((entry) => exports[entry].types);
  const paths = Object.fromEntries(
    entries.map((entry) => [
      `pitchwall${entry.slice(1)}`,
      [join(ROOT, exports[entry].types.replace('dist', 'src').replace('.d.ts', '.ts'))],
    ]),
  );
  const converted = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options;
  const options = { ...converted, paths, typeRoots: [join(ROOT, 'node_modules/@types')] };

  const byFile = new Map(examples.map((example) => [example.file, example]));
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => byFile.get(file)?.code ?? ts.sys.readFile(file);
  const program = ts.createProgram([...byFile.keys()], options, host);

  return examples.flatMap(({ page, file }) => {
    const source = program.getSourceFile(file);
    if (!source) return [`${relative(ROOT, file)} was not compiled`];
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map((problem) => {
      const { line } = source.getLineAndCharacterOfPosition(problem.start ?? 0);
      return `${page}:${line + 1}: ${ts.flattenDiagnosticMessageText(problem.messageText, ' ')}`;
    });
  });
}
