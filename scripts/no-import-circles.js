// An ESLint rule. The published ones pass over `import type`, and a circle of types tangles the files just as much.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import ts from 'typescript';

const known = new Map();

function targetOf(file, specifier) {
  const stem = resolve(dirname(file), specifier).replace(/\.js$/, '');
  return specifier.startsWith('.') ? [`${stem}.ts`, `${stem}.tsx`].find(existsSync) : undefined;
}

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    known.set(
      file,
      importedFiles.flatMap(({ fileName }) => targetOf(file, fileName) ?? []),
    );
  }
  return known.get(file);
}

function routeBetween(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = routeBetween(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const noImportCircles = {
  create(context) {
    const check = ({ source }) => {
      const target = typeof source?.value === 'string' && targetOf(context.filename, source.value);
      const route = target && routeBetween(target, context.filename);
      if (route)
        context.report({ node: source, message: `A circle: ${route.map((each) => basename(each)).join(' > ')}` });
    };
    return { 'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression': check };
  },
};
