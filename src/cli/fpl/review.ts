import { InputError } from '../../errors.ts';
import { capitalised, counted, fixed, signed } from '../../format.ts';
import { MOST_NAMED } from '../../fpl/advice/describe-move.ts';
import { reviewSeason } from '../../fpl/backtest/review/index.ts';
import {
  GAP_PARTS,
  type Review,
  type ReviewedTransfers,
  type ReviewedWeek,
  type ReviewTotal,
} from '../../fpl/backtest/review/types.ts';
import { isSavedTeam } from '../../fpl/team/reference.ts';
import type { Command } from '../context.ts';
import { type Column, paragraph, section, table, tableWithProse, titledTable } from '../format.ts';
import type { Views } from '../printer.ts';
import { requiredTeam } from './own-team.ts';
import { keepingReviews, withSource } from './source.ts';

interface Flags {
  readonly team?: string;
  readonly full?: boolean;
}

export function addReviewCommand(fpl: Command): void {
  fpl
    .command('review')
    .description('your season against what was expected, and against the advice: decisions and luck')
    .option('--team <id|url>', 'your team (default: the remembered team)')
    .option('--full', "also each week's advice, and the parts of its gap")
    .handle<Flags>(async (context, flags) => {
      const team = await requiredTeam(context, flags.team, 'Give its id, or the address of its Points page.');
      if (isSavedTeam(team)) throw new InputError('team', 'a saved file has no past gameweeks', "Give your team's id.");
      const { model, horizon, seed, options } = context;
      const review = await withSource(context, (source) =>
        reviewSeason(source, team, {
          model,
          horizon,
          seed,
          onProgress: options.onProgress,
          ...keepingReviews(context),
        }),
      );
      context.printer.warnUnlessText(review.notes);
      context.printer.print(reviewViews(review, flags.full));
    });
}

function reviewViews(review: Review, full = false): Views {
  const { team, season, gameweeks, total, notes } = review;
  const advised = gameweeks.filter(({ advice }) => advice);
  return {
    text: () => [
      section(`${team.name}: ${season}`, total !== null && paragraph(verdict(total))),
      total !== null && partsSection(total),
      gameweeks.length > 0 && titledTable('By gameweek (points are before hits, and the gap after)', gameweeks, WEEK),
      transfersSection(gameweeks),
      full && advised.length > 0 && titledTable('The gap by gameweek', advised, PARTS),
      full && advised.length > 0 && section('What was advised', tableWithProse(advised, CAPTAINS, ADVISED_MOVE)),
      notes.length > 0 && section('Notes', ...notes.map(paragraph)),
    ],
    json: () => review,
    csv: () => gameweeks.map(record),
  };
}

function verdict({ gameweeks, points, expectedPoints, hit, netPoints, advicePoints, gap }: ReviewTotal): string {
  const lead = gap.points === 0 ? 'level' : `${Math.abs(gap.points)} ${gap.points > 0 ? 'ahead' : 'behind'}`;
  return [
    `In ${counted(gameweeks, 'gameweek')} your picks scored ${points}, where ${fixed(expectedPoints)} were expected.`,
    `${hit > 0 ? `After hits that is ${netPoints}, and the` : 'The'} advice would have scored ${advicePoints}.`,
    `You are ${lead}: ${signed(gap.decisions)} from decisions and ${signed(gap.luck)} from luck.`,
  ].join(' ');
}

function partsSection({ gap }: ReviewTotal): string {
  const { unexplained } = gap;
  const rows = [
    ...GAP_PARTS.map((part) => ({ name: capitalised(part), ...gap.parts[part] })),
    ...(unexplained === 0 ? [] : [{ name: 'Unexplained', points: unexplained, decisions: 0, luck: unexplained }]),
    { name: 'Total', ...gap },
  ];
  return section(
    'Your points less those of the advice',
    table(rows, [
      { title: '', cell: ({ name }) => name },
      { title: 'Decisions', cell: ({ decisions }) => signed(decisions) },
      { title: 'Luck', cell: ({ luck }) => signed(luck) },
      { title: 'Gap', cell: ({ points }) => signed(points, 0) },
    ]),
    paragraph(
      "Decisions are what our forecast expected at the deadline, and luck is the rest. Each week the advice starts from your team as it stood, so here a hit counts in full, but a transfer only for its first week. That is hard on a move made for the long run, whether yours or the advice's.",
    ),
  );
}

function transfersSection(gameweeks: readonly ReviewedWeek[]): string | false {
  const traded = gameweeks.flatMap(({ gameweek, hit, transfers }) =>
    transfers ? { gameweek, hit, ...transfers } : [],
  );
  if (traded.length === 0) return false;
  return section(
    'Your transfers over the weeks that followed',
    tableWithProse(traded, TRADED, { title: 'Moves', cell: tradedNames }),
    paragraph('Those who came less those who left, before hits. Each counts in full, even if benched or sold again.'),
  );
}

const GAMEWEEK: Column<Pick<ReviewedWeek, 'gameweek'>> = { title: 'GW', cell: ({ gameweek }) => gameweek };
const HIT: Column<Pick<ReviewedWeek, 'hit'>> = { title: 'Hit', cell: ({ hit }) => (hit === 0 ? '-' : -hit) };

const WEEK: readonly Column<ReviewedWeek>[] = [
  GAMEWEEK,
  { title: 'Points', cell: ({ points }) => points },
  { title: 'xPts', cell: ({ expectedPoints }) => (expectedPoints === null ? '-' : fixed(expectedPoints)) },
  HIT,
  { title: 'Advice', cell: ({ advice }) => advice?.points ?? '-' },
  { title: 'Gap', cell: ({ gap }) => (gap ? signed(gap.points, 0) : '-') },
  { title: 'Decisions', cell: ({ gap }) => (gap ? signed(gap.decisions) : '-') },
  { title: 'Luck', cell: ({ gap }) => (gap ? signed(gap.luck) : '-') },
  { title: '', cell: remarks, align: 'left' },
];

const PARTS: readonly Column<ReviewedWeek>[] = [
  GAMEWEEK,
  ...GAP_PARTS.map((part) => ({
    title: capitalised(part),
    cell: ({ gap }: ReviewedWeek) => signed(gap?.parts[part].points ?? 0, 0),
  })),
];

const CAPTAINS: readonly Column<ReviewedWeek>[] = [
  GAMEWEEK,
  { title: 'Your captain', cell: ({ captain }) => captain?.name ?? '' },
  { title: 'Advised', cell: ({ advice }) => advice?.captain.name ?? '' },
];

const ADVISED_MOVE: Column<ReviewedWeek> = { title: 'Advised move', cell: ({ advice }) => advice?.headline ?? '' };

type Traded = ReviewedTransfers & Pick<ReviewedWeek, 'gameweek' | 'hit'>;

const TRADED: readonly Column<Traded>[] = [
  GAMEWEEK,
  { title: 'Weeks', cell: ({ gameweeks }) => gameweeks },
  { title: 'xPts', cell: ({ expectedPoints }) => signed(expectedPoints) },
  { title: 'Points', cell: ({ points }) => signed(points, 0) },
  HIT,
];

function tradedNames({ out, in: coming }: ReviewedTransfers): string {
  if (coming.length > MOST_NAMED) return counted(coming.length, 'transfer');
  return coming.map(({ name }, index) => `${out[index].name} → ${name}`).join(', ');
}

function remarks({ chip, inPlay, teamNews }: ReviewedWeek): string {
  return [chip?.toUpperCase(), inPlay && 'in play', !teamNews && 'no team news'].filter(Boolean).join(', ');
}

function record({ captain, advice, gap, transfers, ...week }: ReviewedWeek): object {
  const parts = GAP_PARTS.flatMap((part) => [
    [`${part}Decisions`, gap?.parts[part].decisions ?? null],
    [`${part}Luck`, gap?.parts[part].luck ?? null],
  ]);
  return {
    ...week,
    captain: captain?.name ?? null,
    advice: advice?.headline ?? null,
    advicePoints: advice?.points ?? null,
    adviceHit: advice?.hit ?? null,
    gap: gap?.points ?? null,
    ...Object.fromEntries(parts),
    tradedGameweeks: transfers?.gameweeks ?? null,
    tradedExpectedPoints: transfers?.expectedPoints ?? null,
    tradedPoints: transfers?.points ?? null,
  };
}
