import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import ts from 'typescript';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { createProgram } from '../../src/cli/program.ts';
import { serve } from '../support/dashboard.ts';
import { expectPinsToHold, Surface } from './pins.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

test('a removal, a new name or a new type breaks a pin, and an addition does not', () => {
  const surfaceOf = (subjects: Record<string, string[]>) => {
    const surface = new Surface();
    for (const [subject, members] of Object.entries(subjects)) surface.add(subject, ...members);
    return surface;
  };
  const pinned = surfaceOf({ Team: ['bank:number', 'squad'], solve: [] });
  expect(pinned.beyond(surfaceOf({ Team: ['bank:number', 'squad:array', 'value'], solve: [], advise: [] }))).toEqual(
    [],
  );
  expect(pinned.beyond(surfaceOf({ Team: ['bank:string', 'players'] }))).toEqual([
    'Team -> bank:number squad',
    'solve ->',
  ]);
});

test('the library keeps its exports, and the members of its types and classes', async () => {
  const entries = Object.entries(manifest.exports).flatMap(([entry, { types }]) =>
    types ? { name: `pitchwall${entry.slice(1)}`, file: join(ROOT, types.replace(/dist(.*)\.d\.ts/, 'src$1.ts')) } : [],
  );
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const isOurs = (member: ts.Symbol) =>
    !member.name.startsWith('#') && !member.declarations?.[0]?.getSourceFile().fileName.includes('node_modules');
  const membersOf = (type: ts.Type): string[] => {
    if (type.isStringLiteral()) return [JSON.stringify(type.value)];
    if (type.isUnion()) return type.types.flatMap(membersOf);
    return checker.isArrayLikeType(type)
      ? []
      : type
          .getProperties()
          .filter(isOurs)
          .map((member) => member.name);
  };

  const surface = new Surface();
  for (const { name, file } of entries) {
    const values = await import(file);
    surface.add(name, ...Object.keys(values));
    for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      // The built declarations promise a value even for one that `export type *` let through.
      if (symbol.flags & ts.SymbolFlags.Value) expect(Object.keys(values)).toContain(exported.name);
      if (symbol.flags & ts.SymbolFlags.Type) {
        surface.add(`${name} ${exported.name}`, ...membersOf(checker.getDeclaredTypeOfSymbol(symbol)));
      }
    }
  }
  expectPinsToHold('exports.txt', surface);
});

test('the command keeps its subcommands, arguments and options', () => {
  const surface = new Surface();
  const addCommand = (command: Command, name: string) => {
    const options = command.options.flatMap(({ long, short, required }) =>
      [long, short].flatMap((flag) => (flag ? `${flag}${required ? '=' : ''}` : [])),
    );
    surface.add(name, ...options, ...command.registeredArguments.map((_, index) => `$${index + 1}`));
    for (const child of command.commands) addCommand(child, `${name} ${child.name()}`);
  };
  addCommand(createProgram(process), 'pitchwall');
  expectPinsToHold('commands.txt', surface);
});

test('the API keeps its routes, with their parameters, bodies and replies', async () => {
  const { paths, components } = await (await serve()).get('openapi.json');
  const surface = new Surface();
  const addSchema = (subject: string, schema) => {
    if (schema.$ref) return addSchema(subject, components.schemas[schema.$ref.split('/').at(-1)]);
    for (const part of schema.anyOf ?? schema.oneOf ?? schema.allOf ?? []) addSchema(subject, part);
    if (schema.items) addSchema(`${subject}[]`, schema.items);
    if (schema.enum) surface.add(subject, ...schema.enum.map((value) => JSON.stringify(value)));
    for (const [name, property] of Object.entries(schema.properties ?? {})) {
      surface.add(subject, ...[property.type ?? 'object'].flat().map((type) => `${name}:${type}`));
      addSchema(`${subject}.${name}`, property);
    }
  };
  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, { parameters = [], requestBody, responses }] of Object.entries(methods)) {
      const route = `${method.toUpperCase()} ${path}`;
      surface.add(route, ...parameters.map(({ name }) => name), ...Object.keys(responses));
      for (const [part, message] of Object.entries({ body: requestBody, reply: responses[200] })) {
        addSchema(`${route} ${part}`, message?.content?.['application/json']?.schema ?? {});
      }
    }
  }
  expectPinsToHold('api.txt', surface);
});
