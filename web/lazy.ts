import { type ComponentType, lazy } from 'react';

/** A module's component, fetched when it is first shown. The first view then waits for no chart library. */
export function lazyView<Module, Name extends keyof Module>(load: () => Promise<Module>, name: Name): Module[Name] {
  return lazy(async () => ({ default: (await load())[name] as ComponentType })) as Module[Name];
}
