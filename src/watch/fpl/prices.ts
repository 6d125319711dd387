// Tonight's price moves, by the game's own projection, that touch the squad or the plan.

import { listed, pounds } from '../../format.ts';
import { type PlayerPrice, priceOutlook, priceRisk } from '../../fpl/advice/prices.ts';
import type { Snapshot } from '../../fpl/data/snapshot.ts';
import type { Team } from '../../fpl/team/types.ts';
import { DAY, HOUR, type Instant, localTime } from '../../time.ts';
import type { FollowedAdvice } from '../alerts/advice.ts';
import { fact, recall } from '../facts.ts';
import type { Facts, Finding } from '../types.ts';

/** It leaves an evening to act in. Any sooner, and a phone would ring at night for a projection that may yet turn. */
const NOTICE = 8 * HOUR;

/** When tonight's moves are first told, if the game says when they come. */
export function priceAlertsFrom({ priceProjection }: Snapshot): Instant | undefined {
  return priceProjection?.changesAt ? priceProjection.changesAt - NOTICE : undefined;
}

/** Each player's move is told once a night, even if his projection wavers. */
export function priceFindings(snapshot: Snapshot, team: Team, advice: FollowedAdvice, told: Facts): Finding[] {
  const { asOf } = snapshot;
  if (!snapshot.priceProjection || asOf < (priceAlertsFrom(snapshot) ?? 0)) return [];
  const { changesAt, players } = priceOutlook(snapshot, team);
  const topic = `prices/${Math.floor((changesAt ?? asOf) / DAY)}`;
  const known = recall<number[]>(told, topic) ?? [];
  const planned = [...advice.move.in, ...advice.nextBuys];
  const movers = players.filter(({ id, tonight, held }) => tonight !== 0 && (held || planned.includes(id)));
  const fresh = movers.filter(({ id }) => !known.includes(id));
  if (fresh.length === 0) return [{ facts: fact(topic, known) }];

  const risk = priceRisk(snapshot, team, advice.move);
  const title = `FPL prices tonight: ${listed(fresh.map(({ name, tonight }) => `${name} ${tonight > 0 ? 'up' : 'down'}`))}`;
  const lines = [
    ...fresh.map((player) => describe(player, advice)),
    risk && `The advice is ${advice.move.headline}. ${risk.sentence}`,
    `This is the game's own projection${changesAt === null ? '' : `, for ${localTime(changesAt)}`}.`,
  ];
  const facts = fact(topic, [...known, ...fresh.map(({ id }) => id)]);
  return [{ facts, alert: { kind: 'prices', title, lines, urgent: Boolean(risk?.short) } }];
}

function describe({ id, name, price, tonight, held }: PlayerPrice, { move }: FollowedAdvice): string {
  const change = `is set to ${tonight > 0 ? 'rise' : 'fall'} to ${pounds(price + tonight)}`;
  if (!held)
    return `${name} (${move.in.includes(id) ? 'advised as a buy' : 'planned for the gameweek after'}) ${change}.`;
  const { sellingPrice: today, sellingPriceTomorrow: tomorrow } = held;
  const sale =
    tomorrow === today ? `still sell for ${pounds(today)}` : `sell for ${pounds(tomorrow)}, not ${pounds(today)}`;
  return `${name} (in your team) ${change}, and would ${sale}.`;
}
