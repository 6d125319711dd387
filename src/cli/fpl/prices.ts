import { PitchwallError } from '../../errors.ts';
import { pounds, signed } from '../../format.ts';
import { type PlayerPrice, type PriceOutlook, priceOutlook } from '../../fpl/advice/prices.ts';
import { currentTeam } from '../../fpl/team/current.ts';
import { describeSpan, type Instant } from '../../time.ts';
import type { Command } from '../context.ts';
import { type Column, localTime, section, titledTable, wrapped } from '../format.ts';
import type { Views } from '../printer.ts';
import { optionalTeam } from './own-team.ts';
import { withSource } from './source.ts';

/** Each way, the nearest to a change are listed up to this many, and beyond it all who are set to change. */
const NEAREST = 8;

export function addPricesCommand(fpl: Command): void {
  fpl
    .command('prices')
    .description("the game's own projection of tonight's price changes, and what your players sell for")
    .option('--team <id|url|file>', 'your team (default: the remembered team, if any)')
    .handle<{ readonly team?: string }>(async (context, flags) => {
      const reference = await optionalTeam(context, flags.team);
      const views = await withSource(context, async (source) => {
        if (typeof reference === 'number') await source.checkTeam?.(reference);
        const snapshot = await source.snapshot();
        const gameweek = snapshot.nextGameweek ?? snapshot.gameweeks.length + 1;
        // Prices are of use without a team that was not asked for.
        const goOn = (error: unknown): undefined => {
          if (flags.team !== undefined || !(error instanceof PitchwallError)) throw error;
          context.options.onWarning?.(`Your squad is left out. ${error.message}`);
        };
        const team =
          reference === undefined ? undefined : await currentTeam(source, reference, snapshot, gameweek).catch(goOn);
        const outlook = priceOutlook(snapshot, team);
        context.printer.warnUnlessText(outlook.missing ? [outlook.missing] : []);
        return priceViews(outlook, snapshot.asOf, team?.assumptions ?? []);
      });
      context.printer.print(views);
    });
}

function priceViews(outlook: PriceOutlook, now: Instant, assumptions: readonly string[]): Views {
  const { missing, players } = outlook;
  const squad = players.filter(({ held }) => held);
  return {
    text: () => [
      wrapped(missing ?? headline(outlook, now)),
      squad.length > 0 && titledTable('Your squad', squad, [...PLAYER, ...HELD, ...(missing ? [] : PROJECTION)]),
      nearest('Nearest to a rise', players, 1),
      nearest('Nearest to a fall', players.toReversed(), -1),
      !missing && wrapped("The figures are the game's own. A price moves by £0.1m when progress reaches ±100%."),
      assumptions.length > 0 && section('Assumed', wrapped(assumptions.join(' '))),
    ],
    json: () => outlook,
    csv: () =>
      players.map(({ held, ...player }) => ({
        ...player,
        purchasePrice: held?.purchasePrice ?? null,
        sellingPrice: held?.sellingPrice ?? null,
      })),
  };
}

function headline({ changesAt, players }: PriceOutlook, now: Instant): string {
  const [rises, falls] = [1, -1].map((change) => players.filter(({ tonight }) => tonight === change).length);
  const changes = rises + falls === 0 ? 'No price is set to change' : `${rises} set to rise and ${falls} to fall`;
  return `${changes} tonight${changesAt ? `: ${localTime(changesAt)}, in ${describeSpan(changesAt - now)}` : ''}.`;
}

function nearest(heading: string, players: readonly PlayerPrice[], direction: 1 | -1): string | false {
  const moving = players.filter(({ projected, progress }) => direction * (projected ?? progress ?? 0) > 0);
  const shown = moving.filter(({ tonight }, rank) => rank < NEAREST || tonight === direction);
  return shown.length > 0 && titledTable(heading, shown, [...PLAYER, ...PROJECTION]);
}

const progressCell = (progress: number | null): string => (progress === null ? '-' : `${signed(progress, 0)}%`);

const PLAYER: readonly Column<PlayerPrice>[] = [
  { title: 'Player', cell: ({ name }) => name },
  { title: 'Club', cell: ({ club }) => club },
  { title: 'Price', cell: ({ price }) => pounds(price) },
];

const HELD: readonly Column<PlayerPrice>[] = [
  { title: 'Paid', cell: ({ held }) => (held ? pounds(held.purchasePrice) : '') },
  { title: 'Sells', cell: ({ held }) => (held ? pounds(held.sellingPrice) : '') },
];

const PROJECTION: readonly Column<PlayerPrice>[] = [
  { title: 'Progress', cell: ({ progress }) => progressCell(progress) },
  { title: 'By tonight', cell: ({ projected }) => progressCell(projected) },
  { title: '', cell: verdict, align: 'left' },
];

function verdict({ tonight, caveat, held }: PlayerPrice): string {
  const selling = held && held.sellingPriceTomorrow !== held.sellingPrice;
  return [
    tonight > 0 && 'rises',
    tonight < 0 && 'falls',
    selling && `to sell for ${pounds(held.sellingPriceTomorrow)}`,
    caveat,
  ]
    .filter(Boolean)
    .join(', ');
}
