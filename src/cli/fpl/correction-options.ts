import { InvalidArgumentError } from 'commander';
import { parseChip } from '../../fpl/plan/controls/schema.ts';
import { CHIPS, type Chip } from '../../fpl/rules/types.ts';
import { addTransfers, millions, wholeNumber } from '../arguments.ts';
import type { Command } from '../context.ts';

/** The season's own cap is checked later, with its reason. */
const MOST_FREE_TRANSFERS = 15;

/** The options that say what has been done since the last deadline. Their keys are those of `Corrections`. */
export function addCorrectionOptions(command: Command): Command {
  return command
    .option('--made <out:in>', 'a transfer that you have made since the deadline; repeatable', addTransfers)
    .option('--free-transfers <n>', 'how many you have left now', wholeNumber(0, MOST_FREE_TRANSFERS))
    .option('--bank <millions>', 'what is in your bank now, such as 1.5', millions)
    .option('--active-chip <chip>', 'a chip that you have switched on: wc, fh, bb or tc', chipNamed);
}

function chipNamed(text: string): Chip {
  const chip = CHIPS.find((each) => each === parseChip(text));
  if (!chip) throw new InvalidArgumentError(`Give a chip: ${CHIPS.join(', ')}.`);
  return chip;
}
