import { indexBy, lookUp } from '../../collections.ts';
import type { Edge } from '../../f1/backtest/replay/edge.ts';
import { type Replay, type ReplayedRound, replay } from '../../f1/backtest/replay/index.ts';
import type { Archive, Asset } from '../../f1/data/archive.ts';
import { CHIP_NAMES } from '../../f1/rules/chips.ts';
import { counted, dollars, fixed, signed } from '../../format.ts';
import type { Context } from '../context.ts';
import { paragraph, section, table } from '../format.ts';
import type { Views } from '../printer.ts';
import { type ForecastFlags, forecastOptions } from './blend-options.ts';
import { driverCodes } from './plan-views.ts';
import { loadHistory } from './session.ts';

interface ReplayFlags extends ForecastFlags {
  readonly season?: number;
  readonly chips: boolean;
  readonly starts?: number;
}

export async function runReplay(context: Context, flags: ReplayFlags): Promise<void> {
  const archive = await loadHistory(context);
  const { season, chips, starts } = flags;
  const { onProgress } = context.options;
  const result = replay(archive, { ...forecastOptions(context, flags), season, chips, starts, onProgress });
  context.printer.print(replayViews(result, archive, chips));
}

function replayViews(result: Replay, { markets }: Archive, hasChips: boolean): Views {
  const { season, total, greedyTotal, hindsightTotal, rounds, edge } = result;
  const listed = markets.flatMap((market) => (market.season === season ? market.assets : []));
  const assets = indexBy(listed, ({ id }) => id);
  const assetOf = (id: number): Asset => lookUp(assets, id);
  const chipOf = ({ chip, finalFix }: ReplayedRound): string =>
    (chip ? CHIP_NAMES[chip] : '') +
    (finalFix ? `: ${assetOf(finalFix.in).code} for ${assetOf(finalFix.out).code}` : '');
  const span = rounds.length > 1 ? `rounds ${rounds[0].round}-${rounds.at(-1)?.round}` : `round ${rounds[0].round}`;
  return {
    text: () => [
      section(
        `F1 Fantasy ${season}, ${span}: ${total} points`,
        `  A greedy manager scored ${greedyTotal}, and perfect hindsight ${hindsightTotal}.`,
      ),
      table(rounds, [
        { title: 'Round', cell: ({ round }) => round },
        { title: 'Drivers', cell: (round) => driverCodes(round, assetOf) },
        { title: 'Teams', cell: ({ constructors }) => constructors.map((id) => assetOf(id).code).join(' ') },
        { title: 'Chip', cell: chipOf, align: 'left' },
        { title: 'Moves', cell: ({ transfers, penalty }) => transfers + (penalty > 0 ? ` (-${penalty})` : '') },
        { title: 'Budget', cell: ({ budget }) => dollars(budget) },
        { title: 'Expected', cell: ({ expectedPoints }) => expectedPoints.toFixed(0) },
        { title: 'Points', cell: ({ points }) => points },
        { title: 'Greedy', cell: ({ greedyPoints }) => greedyPoints },
        { title: 'Hindsight', cell: ({ hindsightPoints }) => hindsightPoints },
      ]),
      paragraph(
        "Prices and points are official, and each decision uses only what was known then. The greedy manager takes the best moves for one race on season means, without chips. Hindsight is each round's best team and 2x, chosen knowing its points, on that round's budget, with free transfers and no chips.",
      ),
      ...(edge ? edgeText(edge, hasChips) : []),
    ],
    json: () => result,
    csv: () =>
      rounds.map((round) => ({
        round: round.round,
        chip: round.chip,
        drivers: round.drivers.join(' '),
        constructors: round.constructors.join(' '),
        boost: round.boost,
        extra_boost: round.extraBoost,
        final_fix_out: round.finalFix?.out,
        final_fix_in: round.finalFix?.in,
        transfers: round.transfers,
        penalty: round.penalty,
        budget: round.budget,
        bank: round.bank,
        expected_points: round.expectedPoints.toFixed(2),
        points: round.points,
        greedy_points: round.greedyPoints,
        hindsight_points: round.hindsightPoints,
      })),
  };
}

function edgeText(edge: Edge, hasChips: boolean): string[] {
  const { starts, total, greedyTotal, parts } = edge;
  const rows = [
    { part: 'Forecast', ...parts.forecast },
    { part: 'Planning ahead', ...parts.planning },
    { part: 'Budget growth', ...parts.budgetGrowth },
    ...(hasChips
      ? [
          { part: 'Without chips', ...edge.withoutChips },
          { part: 'Chips', ...parts.chips },
        ]
      : []),
    { part: 'In all', ...edge },
  ];
  const chips = hasChips ? 'The greedy manager plays the same chips in the same rounds.' : 'Neither plays a chip.';
  return [
    section(
      `Edge over the greedy manager: ${signed(edge.mean, 0)} points, give or take ${fixed(edge.standardError, 0)}`,
      `  From ${counted(starts, 'starting team')}, the advice averaged ${fixed(total, 0)} and the greedy manager ${fixed(greedyTotal, 0)}.`,
    ),
    table(rows, [
      { title: 'From', cell: ({ part }) => part, align: 'left' },
      { title: 'Points', cell: ({ mean }) => signed(mean, 0) },
      { title: 'Standard error', cell: ({ standardError }) => fixed(standardError, 0) },
    ]),
    paragraph(
      `Both field the same random team in the first round. ${chips} Every start meets the same results, so more starts cannot remove the season's luck, and an edge within two standard errors may be luck alone.`,
    ),
  ];
}
