import { z } from 'zod';
import { MOST_SCENARIOS } from '../../confidence.ts';
import { confidence, list, status } from './common.ts';
import * as f1 from './f1.ts';
import * as fpl from './fpl.ts';
import { live } from './live.ts';
import * as own from './own-team.ts';
import { trackRecord } from './record.ts';
import { review } from './review.ts';
import { id } from './settings.ts';

const none = z.object({});
const whole = (least: number, most: number): z.ZodCoercedNumber => z.coerce.number().int().min(least).max(most);
const trial = z.object({ scenarios: whole(1, MOST_SCENARIOS).optional().describe('How many forecasts to draw') });
const f1Team = z.object({ team: whole(1, 3).optional().describe('Which of the saved teams. Default: the first') });
const f1Move = f1Team.extend({
  try: z
    .string()
    .regex(/^\d{1,9}:\d{1,9}(,\d{1,9}:\d{1,9}){0,6}$/, 'expected ids as OUT:IN,OUT:IN')
    .optional()
    .describe("A move of your own to set against the best: all of the round's transfers, as `OUT:IN,OUT:IN`"),
});
const leagueId = whole(1, 999_999_999).optional();
const leagues = z.object({
  league: leagueId.describe('A classic league'),
  h2h: leagueId.describe('A head-to-head one'),
});
const seasons = z.object({ seasons: list(z.string()).describe('Newest first') });
const deadline = z.object({ id: z.string(), game: z.enum(['fpl', 'f1']), occasion: z.string(), at: z.number() });
const deadlines = z.object({ deadlines: list(deadline) });
const season = z.strictObject({
  season: z.string().regex(/^\d{4}(-\d\d)?$/, 'expected a season, such as 2024-25 or 2025'),
});

/** What a GET of `/api/<name>` works out, from its query and the saved settings. A `slow` one has a thread apart. */
export const VIEWS = {
  'fpl/status': { label: 'Reading the FPL data', input: none, result: status },
  'fpl/advice': { label: 'Planning transfers', input: none, result: fpl.advice },
  'fpl/confidence': { label: 'Testing the moves on other forecasts', input: trial, result: confidence, slow: true },
  'fpl/corrections': { label: 'Reading your corrections', input: none, result: own.corrections },
  'fpl/replacements': { label: 'Finding replacements', input: own.replacementsQuery, result: own.replacements },
  'fpl/ideas': { label: 'Trying your moves', input: own.ideasQuery, result: own.ideas },
  'fpl/captains': { label: 'Comparing captains', input: none, result: own.leagueCaptains },
  'fpl/prices': { label: "Reading tonight's prices", input: none, result: own.prices },
  'fpl/players': { label: 'Forecasting every player', input: none, result: fpl.players },
  'fpl/player': { label: 'Forecasting a player', input: z.object({ id: whole(1, 1e6) }), result: fpl.playerPage },
  'fpl/fixtures': { label: 'Forecasting the matches', input: none, result: fpl.fixtures },
  'fpl/league': { label: 'Racing the mini-league', input: none, result: fpl.league },
  'fpl/live': { label: 'Scoring the gameweek', input: leagues, result: live },
  'fpl/review': { label: 'Reviewing your season', input: none, result: review, slow: true },
  'fpl/seasons': { label: 'Finding seasons to backtest', input: none, result: seasons },
  'f1/status': { label: 'Reading the F1 data', input: none, result: status },
  'f1/advice': { label: 'Planning transfers', input: f1Move, result: f1.advice },
  'f1/confidence': {
    label: 'Testing the moves on other forecasts',
    input: trial.extend(f1Team.shape),
    result: confidence,
    slow: true,
  },
  'f1/market': { label: 'Simulating the coming races', input: none, result: f1.market },
  'f1/teams': {
    label: 'Finding the best teams',
    input: z.object({
      budget: whole(1, 5000).optional().describe('Tenths of a million'),
      priceMoves: z.enum(['true', 'false']).optional().describe('Also count what expected price moves will buy'),
    }),
    result: f1.teams,
  },
  'f1/round': {
    label: 'Scoring a past round',
    input: z.object({ season: whole(1950, 2200).optional(), round: whole(1, 40).optional() }),
    result: f1.round,
  },
  'f1/seasons': { label: 'Finding seasons to backtest', input: none, result: seasons },
} as const;

/** All that a worker can be asked: the views, and the work behind the other routes. */
export const TASKS = {
  ...VIEWS,
  'fpl/sync': {
    label: 'Fetching FPL data',
    input: z.strictObject({ teamId: id.optional(), leagueId: id.optional() }),
    result: status,
  },
  'fpl/deadlines': { label: 'Reading the FPL calendar', input: none, result: deadlines },
  'f1/deadlines': { label: 'Reading the F1 calendar', input: none, result: deadlines },
  'fpl/projections': { label: 'Matching your projections', input: none, result: fpl.projectionsReport },
  'fpl/done': { label: 'Correcting your team', input: own.done, result: own.keptCorrections },
  'fpl/correct': { label: 'Correcting your team', input: own.newCorrections, result: own.keptCorrections },
  'fpl/teamFile': {
    label: 'Reading your team file',
    input: z.object({ name: z.string(), text: z.string() }),
    result: own.keptCorrections,
  },
  'fpl/record': { label: 'Backtesting FPL', input: season, result: trackRecord, slow: true },
  'f1/sync': { label: 'Fetching F1 data', input: none, result: status },
  'f1/record': { label: 'Backtesting F1', input: season, result: trackRecord, slow: true },
} as const;

export type ViewName = keyof typeof VIEWS;
export type TaskName = keyof typeof TASKS;
export type InputOf<Name extends TaskName> = z.infer<(typeof TASKS)[Name]['input']>;
export type ResultOf<Name extends TaskName> = z.infer<(typeof TASKS)[Name]['result']>;
