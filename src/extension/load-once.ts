import { createRequire } from 'node:module';
import type * as vscode from 'vscode';

interface Bundles {
  index: typeof import('../core');
  parsers: typeof import('../core/source/key-at');
  features: typeof import('./features');
}

/** Loads a bundle of dist/ and sets it up when the returned function is first called. */
export function loadOnce<Name extends keyof Bundles, T>(
  context: vscode.ExtensionContext,
  name: Name,
  setUp: (bundle: Bundles[Name]) => T,
): () => T {
  let loaded: T | undefined;
  return () => {
    const file = context.asAbsolutePath(`dist/${name}.js`);
    return (loaded ??= setUp(createRequire(file)(file) as Bundles[Name]));
  };
}
