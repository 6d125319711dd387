import { z } from 'zod';
import type { RulesOverlay } from '../../rules/seasons.ts';
import { API_CHIPS } from './manager.ts';

// A field whose shape has changed is passed over, and the rules table stands in for it.
const lenient = <T>(schema: z.ZodType<T>): z.ZodType<T | undefined> => schema.optional().catch(undefined);
const amount = lenient(z.number());
const byPosition = lenient(z.object({ GKP: z.number(), DEF: z.number(), MID: z.number(), FWD: z.number() }));

const scoring = z.object({
  short_play: amount,
  long_play: amount,
  goals_scored: byPosition,
  assists: amount,
  clean_sheets: byPosition,
  goals_conceded: byPosition,
  saves: amount,
  penalties_saved: amount,
  penalties_missed: amount,
  own_goals: amount,
  yellow_cards: amount,
  red_cards: amount,
  defensive_contribution: byPosition,
});

const limits = z.object({
  squad_total_spend: amount,
  squad_team_limit: amount,
  transfers_cap: amount,
  max_extra_free_transfers: amount,
});

/** The parts of `bootstrap-static/` that state rules. */
export const configReply = z.object({
  game_config: lenient(z.object({ scoring, rules: limits })),
  chips: lenient(z.array(z.object({ name: z.string(), start_event: z.int(), stop_event: z.int() })).min(1)),
});

export function toOverlay({ game_config, chips }: z.infer<typeof configReply>): RulesOverlay {
  const { scoring, rules } = game_config ?? {};
  const extraTransfers = rules?.max_extra_free_transfers;
  return {
    budget: rules?.squad_total_spend,
    maxPerClub: rules?.squad_team_limit,
    maxTransfers: rules?.transfers_cap,
    maxFreeTransfers: extraTransfers === undefined ? undefined : extraTransfers + 1,
    chips: chips?.flatMap(({ name, start_event, stop_event }) => {
      const chip = API_CHIPS[name];
      return chip && chip !== 'am' ? [{ chip, firstGameweek: start_event, lastGameweek: stop_event }] : [];
    }),
    scoring: scoring && {
      shortAppearance: scoring.short_play,
      longAppearance: scoring.long_play,
      goal: scoring.goals_scored,
      assist: scoring.assists,
      cleanSheet: scoring.clean_sheets,
      goalsConceded: scoring.goals_conceded,
      saves: scoring.saves,
      penaltySaved: scoring.penalties_saved,
      penaltyMissed: scoring.penalties_missed,
      ownGoal: scoring.own_goals,
      yellowCard: scoring.yellow_cards,
      redCard: scoring.red_cards,
      defensiveContribution: scoring.defensive_contribution,
    },
  };
}
