import type { Command } from 'commander';
import type { Action } from '../context.ts';

export function addF1Commands(_f1: Command, _action: Action): void {}
