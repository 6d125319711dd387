/** What to tell the user if Node is outside a range such as `^20.19.0 || >=22.12.0`. */
export function nodeProblem(range: string, version?: string): string | undefined;
