// Groups the long help pages by purpose. Whatever is not listed here shows under commander's own headings, last.

import type { Command, HelpConfiguration } from 'commander';
import { groupBy } from '../collections.ts';

/** Names under each heading, parted by spaces. Headings show in this order. */
type Groups = Readonly<Record<string, string>>;

const COMMANDS: Groups = {
  'Play:': 'demo fpl f1 serve',
  'Be reminded:': 'watch calendar',
  'Decide:': 'advise squad teams league solve',
  'Match day:': 'live',
  'Look ahead:': 'forecast fixtures prices roster',
  'Look back:': 'review score check backtest replay',
  'Data:': 'sync import publish ergast',
  'When something is wrong:': 'doctor salvage',
};

const GAME_OPTIONS: Groups = {
  'Alerts:': 'once notify notify-format remind threshold game',
  'Your team:': 'team f1-team league budget chips-used save',
  'What you have done, or have in mind:': 'made free-transfers bank active-chip try',
  'What you know of the coming race:': 'grid-penalty out wet',
  'Which weeks:': 'season rounds gameweeks starts',
  'Players and transfers:': 'settings lock ban buy sell hold max-hits',
  'Chips:': 'force-chip allow-chip forbid-chip play no-chips',
  'What to show:': 'full top player position confidence scenarios forecasts write-problem',
  'What a plan is worth:': 'risk aversion decay transfer-value bank-value price-moves',
  'How hard to search:': 'time prove',
  'Your own forecasts:': 'projections projections-weight minutes place',
  'The model:': 'simulations draws window club-window priors weekends seasons race-decay season-decay later-weight',
  "The model's blend:": 'car-share circuit-share first-share full-share full-share-races',
};

const ERGAST_OPTIONS: Groups = {
  'Filters:': 'season round driver team circuit position grid finish fastest status lap stop',
  'Rows and columns:': 'limit offset keys',
  'The cache:': 'fresh no-cache clear-cache',
};

/** A shorter list reads well as it is. */
const GROUPED_FROM = 8;
const HEADINGS = Object.keys({ ...COMMANDS, ...GAME_OPTIONS, ...ERGAST_OPTIONS, 'Options:': '', 'Commands:': '' });

export const HELP: HelpConfiguration = {
  showGlobalOptions: true,
  groupItems: (_all, visible, headingOf) =>
    new Map([...groupBy(visible, headingOf)].sort(([one], [other]) => HEADINGS.indexOf(one) - HEADINGS.indexOf(other))),
};

/** Puts a command's subcommands and options under their headings, and theirs in turn. */
export function groupHelp(command: Command): void {
  for (const child of command.commands) {
    child.helpGroup(headingIn(COMMANDS, child.name()) ?? 'Commands:');
    groupHelp(child);
  }
  if (command.options.length < GROUPED_FROM) return;
  const groups = command.name() === 'ergast' ? ERGAST_OPTIONS : GAME_OPTIONS;
  for (const option of command.options) option.helpGroup(headingIn(groups, option.name()) ?? 'Options:');
}

function headingIn(groups: Groups, name: string): string | undefined {
  return Object.keys(groups).find((heading) => groups[heading].split(' ').includes(name));
}
