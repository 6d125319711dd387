const tasks: (() => unknown)[] = [];

/** Puts a task off until the test file ends. Test files share their modules, so a module's own `afterAll` would run once. */
export function afterFile(task: () => unknown): void {
  tasks.push(task);
}

export async function cleanUp(): Promise<void> {
  for (const task of tasks.splice(0).reverse()) await task();
}
