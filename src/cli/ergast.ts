import type { Command } from 'commander';
import type { Action } from './context.ts';

export function addErgastCommand(_program: Command, _action: Action): void {}
