import type { Command } from 'commander';
import type { Action } from '../context.ts';

export function addFplCommands(_fpl: Command, _action: Action): void {}
