/**
 * The `window` model, simple enough to follow by hand.
 *
 *   goals for = the league's home or away average × the club's attack × the opponent's defence
 *   points    = availability × Σ over kinds of event (his recent average × this match's ease / that of those he met)
 *
 * Ease is goals for (goals, assists), exp(-goals against) (clean sheets) or goals against (saves, goals conceded).
 */
import { groupBy, indexBy, lookUp } from '../../../collections.ts';
import { InputError } from '../../../errors.ts';
import { mean } from '../../../math/statistics.ts';
import { findPlayer } from '../../data/find.ts';
import type { Player, PlayerFixture, Snapshot } from '../../data/snapshot.ts';
import type { PointSource, Season } from '../../rules/types.ts';
import type { Forecaster, Outlook, PlayerForecaster } from '../assemble.ts';
import { availability } from '../availability.ts';
import { breakdownOf, totalOf } from '../breakdown.ts';
import { rateClubs } from './clubs.ts';
import { averageForm, type Form, mixForms, peerForms, statedForm } from './form.ts';
import type { Priors } from './priors.ts';

export interface WindowOptions {
  /** For `window`: how many of a player's last fixtures to average; 12 by default. */
  readonly window?: number;
  /** For `window`: how many of a club's last matches rate it; 38 by default. */
  readonly clubWindow?: number;
  /** For `window`: your own priors for promoted clubs and new players. */
  readonly priors?: Priors;
}

/** A prior fills the places of fixtures that a player lacks, but no more than this: a role shows quickly. */
const PRIOR_FIXTURES = 4;

interface Ease {
  readonly goalsFor: number;
  readonly goalsAgainst: number;
  readonly cleanSheet: number;
}

const SCALES_WITH: Partial<Record<PointSource, keyof Ease>> = {
  goals: 'goalsFor',
  assists: 'goalsFor',
  cleanSheet: 'cleanSheet',
  goalsConceded: 'goalsAgainst',
  saves: 'goalsAgainst',
};

export function windowModel(snapshot: Snapshot, options: WindowOptions): Forecaster {
  const { window = 12, clubWindow = 38, priors = {} } = options;
  for (const [name, size] of Object.entries({ window, clubWindow })) {
    if (!Number.isInteger(size) || size < 1)
      throw new InputError(name, `${size} is no count`, 'Give a whole number, 1 or more.');
  }
  const { scoring } = snapshot.rules;
  const seasons = [seasonBefore(snapshot.season), snapshot.season];
  const recent = snapshot.history.filter((row) => seasons.includes(row.season) && !missedWhileFlagged(row));
  const rowsByPlayer = groupBy(recent, (row) => row.playerCode);
  const peerForm = peerForms(recent, scoring);
  const stated = new Map(
    Object.entries(priors.players ?? {}).map(([name, prior]) => [findPlayer(snapshot, name, priors.source).id, prior]),
  );

  const expectedGoals = rateClubs(snapshot, seasons, clubWindow, priors);
  const clubs = indexBy(snapshot.clubs, (club) => club.id);
  const codeOf = (clubId: number): number => lookUp(clubs, clubId).code;
  const easeOf = (clubCode: number, opponentCode: number, home: boolean): Ease => {
    const goalsAgainst = expectedGoals(opponentCode, clubCode, !home);
    return { goalsFor: expectedGoals(clubCode, opponentCode, home), goalsAgainst, cleanSheet: Math.exp(-goalsAgainst) };
  };
  // A prior is taken to have been earned against every other club, home and away.
  const usualEase = (clubCode: number): Ease[] =>
    snapshot.clubs
      .filter(({ code }) => code !== clubCode)
      .flatMap(({ code }) => [easeOf(clubCode, code, true), easeOf(clubCode, code, false)]);

  const forecastPlayer = (player: Player): PlayerForecaster => {
    const clubCode = codeOf(player.clubId);
    const rows = (rowsByPlayer.get(player.code) ?? []).slice(-window);
    const priorFixtures = Math.min(PRIOR_FIXTURES, window - rows.length);
    const ownShare = rows.length / (rows.length + priorFixtures);
    const prior = (): Form => {
      const belief = stated.get(player.id);
      return belief ? statedForm(belief, peerForm(player)) : peerForm(player);
    };
    const own = rows.length > 0 ? averageForm(rows, player.position, scoring) : prior();
    const form = ownShare === 1 ? own : mixForms(own, prior(), ownShare);
    const met = averageEase(
      rows.length > 0 ? rows.map((row) => easeOf(row.clubCode, row.opponentCode, row.home)) : usualEase(clubCode),
    );
    return {
      completeness: rows.length / window,
      fixture: (fixture, home) => {
        const next = easeOf(clubCode, codeOf(home ? fixture.awayClubId : fixture.homeClubId), home);
        return project(form, met, next, availability(player, fixture, snapshot));
      },
    };
  };

  return {
    player: forecastPlayer,
    match: ({ homeClubId, awayClubId }) => {
      const { goalsFor, goalsAgainst } = easeOf(codeOf(homeClubId), codeOf(awayClubId), true);
      return { homeGoals: goalsFor, awayGoals: goalsAgainst };
    },
  };
}

function project(form: Form, met: Ease, next: Ease, available: number): Outlook {
  const sources = breakdownOf((source) => {
    const measure = SCALES_WITH[source];
    return available * form.sources[source] * (measure && met[measure] > 0 ? next[measure] / met[measure] : 1);
  });
  const points = totalOf(sources);
  // His past scores are stretched to the new mean, and a missed match is one more outcome, worth 0.
  const usual = available * totalOf(form.sources);
  const stretch = usual > 0 && points > 0 ? points / usual : 1;
  const variance = Math.max(0, available * form.meanSquare * stretch ** 2 - points ** 2);
  const shortfall = available * form.meanSquareShortfall * stretch ** 2 + (1 - available) * points ** 2;
  return {
    mean: points,
    variance,
    downside: Math.sqrt(Math.min(variance, shortfall)),
    minutes: available * form.minutes,
    playChance: available * form.playChance,
    sources,
  };
}

function averageEase(matches: readonly Ease[]): Ease {
  const average = (measure: keyof Ease): number => mean(matches.map((match) => match[measure]));
  return { goalsFor: average('goalsFor'), goalsAgainst: average('goalsAgainst'), cleanSheet: average('cleanSheet') };
}

/** Such a match says nothing of his form, and availability is applied apart. */
function missedWhileFlagged({ minutes, flag }: PlayerFixture): boolean {
  return minutes === 0 && flag !== null && flag.status !== 'a';
}

function seasonBefore(season: Season): Season {
  const year = Number.parseInt(season, 10);
  return `${year - 1}-${String(year).slice(2)}`;
}
