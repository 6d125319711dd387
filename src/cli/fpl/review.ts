import { InputError } from '../../errors.ts';
import { capitalised, counted, fixed, signed } from '../../format.ts';
import { reviewSeason } from '../../fpl/backtest/review/index.ts';
import { GAP_PARTS, type Review, type ReviewedWeek, type ReviewTotal } from '../../fpl/backtest/review/types.ts';
import { isSavedTeam } from '../../fpl/team/reference.ts';
import type { Command } from '../context.ts';
import { type Column, paragraph, section, table, titledTable } from '../format.ts';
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
      full && advised.length > 0 && titledTable('The gap by gameweek', advised, PARTS),
      full && advised.length > 0 && titledTable('What was advised', advised, ADVICE),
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
      'Decisions are what our forecast expected at the deadline, and luck is the rest. Each week the advice starts from your team as it stood, so a transfer or a hit is judged on that week alone.',
    ),
  );
}

const GAMEWEEK: Column<ReviewedWeek> = { title: 'GW', cell: ({ gameweek }) => gameweek };

const WEEK: readonly Column<ReviewedWeek>[] = [
  GAMEWEEK,
  { title: 'Points', cell: ({ points }) => points },
  { title: 'xPts', cell: ({ expectedPoints }) => (expectedPoints === null ? '-' : fixed(expectedPoints)) },
  { title: 'Hit', cell: ({ hit }) => (hit === 0 ? '-' : -hit) },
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

const ADVICE: readonly Column<ReviewedWeek>[] = [
  GAMEWEEK,
  { title: 'Your captain', cell: ({ captain }) => captain?.name ?? '' },
  { title: 'Advised', cell: ({ advice }) => advice?.captain.name ?? '' },
  { title: 'Advised move', cell: ({ advice }) => advice?.headline ?? '' },
];

function remarks({ chip, inPlay, teamNews }: ReviewedWeek): string {
  return [chip?.toUpperCase(), inPlay && 'in play', !teamNews && 'no team news'].filter(Boolean).join(', ');
}

function record({ captain, advice, gap, ...week }: ReviewedWeek): object {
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
  };
}
