import { InvalidArgumentError } from 'commander';
import { addNames } from '../arguments.ts';
import type { Command } from '../context.ts';

export interface WhatIfFlags {
  readonly gridPenalty?: readonly { readonly driver: string; readonly places: number }[];
  readonly out?: readonly string[];
  readonly wet?: boolean;
}

/** More places than any grid has. */
const TO_THE_BACK = 30;

export function withWhatIfOptions(command: Command): Command {
  return command
    .option('--grid-penalty <driver:places>', 'such as Norris:10, or Norris:back', addPenalties)
    .option('--out <drivers>', 'they miss it; ids, codes or names, parted by commas', addNames)
    .option('--wet', 'it will rain in the race');
}

function addPenalties(text: string, earlier: WhatIfFlags['gridPenalty'] = []): WhatIfFlags['gridPenalty'] {
  const penalties = text.split(',').map((pair) => {
    const [, driver, places] = /^\s*([^:]*[^:\s])\s*:\s*([1-9]\d*|back)\s*$/i.exec(pair) ?? [];
    if (driver) return { driver, places: Number(places) || TO_THE_BACK };
    throw new InvalidArgumentError('Give a driver and the places that he loses: Norris:10, or Norris:back.');
  });
  return [...earlier, ...penalties];
}
