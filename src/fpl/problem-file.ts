import { z } from 'zod';
import { range } from '../collections.ts';
import { InputError } from '../errors.ts';
import { readJson } from '../io/json.ts';
import type { Problem } from './plan/types.ts';
import { isFullSquad } from './rules/lineup.ts';
import { rulesFor } from './rules/seasons.ts';
import { CHIPS, POSITIONS } from './rules/types.ts';
import { newTeam } from './team/types.ts';

const count = z.int().nonnegative();
const share = z.number().min(0).max(1);

const problemFile = z.object({
  season: z.string(),
  firstGameweek: z.int().min(1),
  horizon: z.int().min(1).max(38),
  settings: z.object({
    decay: share,
    benchWeights: z.object({ gk: share, outfield: z.array(share).length(3) }),
    viceWeight: share,
    hitCost: z.number().nonnegative(),
    maxHitsPerWeek: count,
    transferPenalty: z.number(),
    bankValuePerMillion: z.number(),
    freeTransferStateValue: z.array(z.number()),
    noTransferLastWeeks: count,
  }),
  chips: z.object({ available: z.array(z.enum(CHIPS)), forced: z.partialRecord(z.enum(CHIPS), z.int()) }),
  freeTransfers: count.max(15),
  bank: count,
  squad: z.array(z.object({ id: z.int(), purchasePrice: count, sellingPrice: count })),
  players: z.array(
    z.object({
      id: z.int(),
      name: z.string(),
      position: z.preprocess((position) => (position === 'GK' ? 'GKP' : position), z.enum(POSITIONS)),
      club: z.string(),
      price: count,
      xp: z.array(z.number()),
    }),
  ),
});

type ProblemFile = z.infer<typeof problemFile>;

/** Such a file states its own transfer rules, whatever its season: those of 2024-25, which had no special weeks. */
const RULES_SEASON = '2024-25';

const FIX = 'See "Problem files" in docs/fpl-planning.md.';

/** Reads a planning problem that carries its own projections. */
export async function readProblemFile(path: string): Promise<Problem> {
  const file = await readJson(path, problemFile, FIX);
  const problem = toProblem(file);
  const fault = faultOf(problem);
  if (fault) throw new InputError(`${path}: ${fault}. ${FIX}`);
  return problem;
}

function toProblem(file: ProblemFile): Problem {
  const { firstGameweek, squad, bank, freeTransfers } = file;
  const { hitCost, noTransferLastWeeks, ...settings } = file.settings;
  const lastGameweek = firstGameweek + file.horizon - 1;
  const rules = { ...rulesFor(RULES_SEASON), season: file.season, hitCost };
  const chips = file.chips.available.map((chip) => ({ chip, firstGameweek, lastGameweek }));
  const noTransferGameweeks = range(lastGameweek - noTransferLastWeeks + 1, lastGameweek);
  const forced = CHIPS.flatMap((chip) => (chip in file.chips.forced ? [[file.chips.forced[chip], chip]] : []));
  return {
    gameweeks: range(firstGameweek, lastGameweek),
    players: file.players.map(({ xp, ...player }) => ({ ...player, points: xp })),
    team: { ...newTeam(rules, bank), squad, freeTransfers, chips, beforeFirstDeadline: squad.length === 0 },
    rules,
    settings: { ...settings, noTransferGameweeks, freeHitAtFirstPrices: true },
    forcedChips: Object.fromEntries(forced),
  };
}

function faultOf({ players, gameweeks, team, rules }: Problem): string | undefined {
  const short = players.find(({ points }) => points.length < gameweeks.length);
  if (short) return `player ${short.id} has xp for ${short.points.length} of the ${gameweeks.length} weeks`;
  if (new Set(players.map(({ id }) => id)).size < players.length) return 'two players have the same id';
  const positions = players
    .filter(({ id }) => team.squad.some((held) => held.id === id))
    .map(({ position }) => position);
  const whole = positions.length === team.squad.length && isFullSquad(positions, rules);
  return whole || team.squad.length === 0 ? undefined : 'the squad is not 2, 5, 5 and 3 of the listed players';
}
