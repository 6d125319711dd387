import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { range } from '../../collections.ts';
import { InputError, messageOf } from '../../errors.ts';
import { readJson, typedNumber, typedWord } from '../../io/json.ts';
import { isFullSquad } from '../rules/lineup.ts';
import { rulesFor } from '../rules/seasons.ts';
import { CHIPS, type ChipWindow, POSITIONS, type Rules } from '../rules/types.ts';
import { isAllowed } from './schedule.ts';
import { forcedSchedule } from './transfer-rules.ts';
import { type Problem, RISK_MEASURES } from './types.ts';

/** A season has under 1,000. */
const MOST_PLAYERS = 10_000;

const whole = (least: number, most = Number.MAX_SAFE_INTEGER): z.ZodType<number> =>
  typedNumber.pipe(z.int().min(least).max(most));
const between = (least: number, most: number): z.ZodType<number> => typedNumber.pipe(z.number().min(least).max(most));

const share = between(0, 1);
const weight = between(0, 1000);
const points = between(-1000, 1000);
const money = whole(0, 100_000);
const id = typedNumber.pipe(z.int());
const ids = z.array(id);
const chip = typedWord(CHIPS);
const gameweek = whole(1, 99);
const gameweeks = z.array(gameweek);
const chipWindow = z.object({ chip, firstGameweek: gameweek, lastGameweek: gameweek });

const transferRules = z.object({
  maxPerClub: whole(1),
  maxTransfers: whole(1),
  maxFreeTransfers: whole(1, 15),
  chipsKeepFreeTransfers: z.boolean(),
  unlimitedGameweeks: gameweeks,
  freeTransferTopUps: z.record(z.string().regex(/^\d+$/), whole(1, 15)),
});

const problemFile = z.object({
  season: z.string(),
  firstGameweek: gameweek,
  horizon: whole(1, 38),
  rules: transferRules.partial().optional(),
  settings: z.object({
    decay: typedNumber.pipe(z.number().positive().max(1)),
    benchWeights: z.object({
      gk: share,
      outfield: z
        .array(share)
        .length(3)
        .refine(([first, second, third]) => first >= second && second >= third, 'expected the largest weight first'),
    }),
    viceWeight: share,
    hitCost: weight,
    maxHitsPerWeek: whole(0),
    maxTotalHits: whole(0).optional(),
    transferPenalty: weight,
    bankValuePerMillion: weight,
    freeTransferStateValue: z
      .array(weight)
      .refine((values) => values.every((value, at) => value >= (values[at - 1] ?? 0)), 'expected rising values'),
    noTransferLastWeeks: whole(0, 38).default(0),
    noTransferGameweeks: gameweeks.default([]),
    risk: z.object({ measure: typedWord(RISK_MEASURES), aversion: weight }).optional(),
    freeHitAtFirstPrices: z.boolean().default(true),
  }),
  chips: z.object({
    available: z.array(z.union([chip, chipWindow], 'expected wc, fh, bb, tc or {chip, firstGameweek, lastGameweek}')),
    forced: z.partialRecord(chip, z.union([gameweek, gameweeks], 'expected a gameweek or a list of them')),
    keptValues: z.array(chipWindow.extend({ value: points })).optional(),
    credits: z.array(z.object({ chip, gameweek, value: points })).optional(),
    active: chip.nullable().default(null),
    previous: chip.nullable().default(null),
  }),
  controls: z
    .object({
      locked: ids,
      banned: ids,
      booked: z.array(z.object({ gameweek, id, direction: typedWord(['in', 'out']) })),
      pinned: z.array(z.object({ gameweek, id, owned: z.boolean() })),
      chipGameweeks: z.partialRecord(chip, gameweeks),
    })
    .partial()
    .optional(),
  beforeFirstDeadline: z.boolean().default(false),
  freeTransfers: whole(0, 15),
  spent: z.object({ freeTransfers: whole(0, 15), hitPoints: points }).optional(),
  bank: money,
  squad: z.array(z.object({ id, purchasePrice: money, sellingPrice: money })),
  players: z
    .array(
      z.object({
        id,
        name: z.string(),
        position: typedWord([...POSITIONS, 'GK']).transform((position) => (position === 'GK' ? 'GKP' : position)),
        club: z.string(),
        price: money,
        xp: z.array(points),
        risk: z.array(typedNumber.pipe(z.number().nonnegative())).optional(),
      }),
    )
    .max(MOST_PLAYERS),
});

type ProblemFile = z.infer<typeof problemFile>;

/** A file states its own transfer rules, whatever its season. By default they are those of 2024-25, which had no special weeks. */
const RULES_SEASON = '2024-25';

const FIX = 'See "Problem files" in docs/formats.md.';

/**
 * Reads a planning problem that carries its own projections.
 * @throws {InputError} if the file is not one, or contradicts itself.
 */
export async function readProblemFile(path: string): Promise<Problem> {
  const file = await readJson(path, problemFile, FIX);
  const problem = toProblem(file);
  const fault = playerFault(problem) ?? squadFault(problem) ?? controlFault(problem, file);
  if (fault) throw new InputError(path, fault, FIX);
  return problem;
}

/** Writes all that the planner uses of a problem, so that reading it back gives the same plans. */
export async function writeProblemFile(path: string, problem: Problem): Promise<void> {
  const { players, ...rest } = toFile(problem);
  const fields = Object.entries(rest).filter(([, value]) => value !== undefined);
  const lines = [
    ...fields.map(([key, value]) => `"${key}": ${JSON.stringify(value)}`),
    `"players": [\n${players.map((player) => `    ${JSON.stringify(player)}`).join(',\n')}\n  ]`,
  ];
  await writeFileAtomic(path, `{\n  ${lines.join(',\n  ')}\n}\n`).catch((cause: NodeJS.ErrnoException) => {
    const reason = `cannot be written (${cause.code ?? messageOf(cause)})`;
    throw new InputError(path, reason, 'Name a file in a folder that you may write to.', { cause });
  });
}

function toProblem(file: ProblemFile): Problem {
  const { season, firstGameweek, squad, bank, freeTransfers, chips, controls } = file;
  const { hitCost, noTransferLastWeeks, noTransferGameweeks, ...settings } = file.settings;
  const lastGameweek = firstGameweek + file.horizon - 1;
  const rules: Rules = { ...rulesFor(RULES_SEASON), ...file.rules, season, hitCost };
  const closed = [...noTransferGameweeks, ...range(lastGameweek - noTransferLastWeeks + 1, lastGameweek)];
  const windows = [...new Set(chips.available)].map((each) =>
    typeof each === 'string' ? { chip: each, firstGameweek, lastGameweek } : each,
  );
  return {
    gameweeks: range(firstGameweek, lastGameweek),
    players: file.players.map(({ xp, ...player }) => ({ ...player, points: xp })),
    team: {
      ...{ name: null, squad, bank, freeTransfers, ...(file.spent && { spent: file.spent }), assumptions: [] },
      ...{ chips: windows, activeChip: chips.active, previousChip: chips.previous },
      beforeFirstDeadline: file.beforeFirstDeadline || squad.length === 0,
    },
    rules,
    settings: { ...settings, noTransferGameweeks: closed },
    forcedChips: Object.fromEntries(forcedPlays(file)),
    controls,
    keptChipValues: chips.keptValues,
    chipCredits: chips.credits,
  };
}

function forcedPlays({ chips }: ProblemFile): (readonly [gameweek: number, chip: (typeof CHIPS)[number]])[] {
  return CHIPS.flatMap((each) => [chips.forced[each] ?? []].flat().map((week) => [week, each] as const));
}

function toFile(problem: Problem): { readonly players: readonly object[]; readonly [field: string]: unknown } {
  const { team, rules, settings, gameweeks: weeks, forcedChips } = problem;
  const forced = CHIPS.map((each) => [each, weeks.filter((week) => forcedChips[week] === each)] as const);
  return {
    ...{ season: rules.season, firstGameweek: weeks[0], horizon: weeks.length, rules: transferRules.parse(rules) },
    settings: { ...settings, hitCost: rules.hitCost, freeHitAtFirstPrices: settings.freeHitAtFirstPrices ?? false },
    chips: {
      available: team.chips,
      forced: Object.fromEntries(forced.filter(([, played]) => played.length > 0)),
      ...{ keptValues: problem.keptChipValues, credits: problem.chipCredits },
      ...{ active: team.activeChip, previous: team.previousChip },
    },
    controls: problem.controls,
    ...{ beforeFirstDeadline: team.beforeFirstDeadline, freeTransfers: team.freeTransfers, bank: team.bank },
    spent: team.spent,
    squad: team.squad,
    players: problem.players.map(({ points: xp, ...player }) => ({ ...player, xp })),
  };
}

function playerFault({ players, gameweeks: { length }, rules }: Problem): string | undefined {
  const short = players.find((player) => Math.min(player.points.length, player.risk?.length ?? length) < length);
  if (short) {
    const [field, given] = short.points.length < length ? ['xp', short.points] : ['risk', short.risk];
    return `player ${short.id} has ${field} for ${given?.length} of the ${length} weeks`;
  }
  if (new Set(players.map(({ id }) => id)).size < players.length) return 'two players have the same id';
  const scarce = POSITIONS.find(
    (name) => players.filter(({ position }) => position === name).length < rules.squad[name],
  );
  return scarce && `there are too few ${scarce} players to fill a squad`;
}

function squadFault({ players, team: { squad }, rules }: Problem): string | undefined {
  const held = players.filter(({ id }) => squad.some((each) => each.id === id));
  const positions = held.map(({ position }) => position);
  const complete = held.length === squad.length && isFullSquad(positions, rules);
  if (!complete && squad.length > 0) return 'the squad is not 2, 5, 5 and 3 of the listed players';
  const dear = held.find(({ id, price }) => squad.some((each) => each.id === id && each.sellingPrice > price));
  return dear && `player ${dear.id} sells for more than his price`;
}

function controlFault(problem: Problem, file: ProblemFile): string | undefined {
  const { locked = [], banned = [], booked = [], pinned = [] } = problem.controls ?? {};
  const named = [...locked, ...banned, ...[...booked, ...pinned].map(({ id }) => id)];
  const stranger = named.find((id) => !problem.players.some((player) => player.id === id));
  if (stranger !== undefined) return `the controls name player ${stranger}, who is not listed`;
  const forced = forcedPlays(file).map(([week]) => week);
  const outside = [...forced, ...booked.map((each) => each.gameweek)].find((week) => !problem.gameweeks.includes(week));
  if (outside !== undefined) return `a chip or transfer is fixed for gameweek ${outside}, outside the horizon`;
  const overlap = (one: ChipWindow, other: ChipWindow): boolean =>
    one.chip === other.chip && one.firstGameweek <= other.lastGameweek && other.firstGameweek <= one.lastGameweek;
  const overlaps = problem.team.chips.some((one, at, all) => all.slice(0, at).some((other) => overlap(one, other)));
  if (overlaps) return 'two chips of one kind are available in the same gameweek';
  if (new Set(forced).size < forced.length) return 'two chips are forced in one gameweek';
  return isAllowed(problem, forcedSchedule(problem)) ? undefined : 'a forced chip is not available in its gameweek';
}
