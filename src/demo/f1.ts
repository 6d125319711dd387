// Three simulated seasons. A car's pace drifts between seasons, a driver adds his own, and each session adds luck.
// Official points are the real rules applied to those results, and so are the price moves.
import { randomNormal } from 'd3-random';
import { lookUp, range } from '../collections.ts';
import { type Archive, type Asset, endOf, type Market, marketOpensAt, type Race } from '../f1/data/archive.ts';
import { snapshotAt } from '../f1/data/snapshot.ts';
import type { F1Source } from '../f1/data/source.ts';
import { FORM_ROUNDS, priceMove } from '../f1/forecast/prices/rule.ts';
import { scoreWeekend } from '../f1/rules/scoring.ts';
import { FREE_TRANSFERS, rulesFor, SESSIONS, STARTING_BUDGET } from '../f1/rules/seasons.ts';
import type { Placing, Score, Session, Weekend } from '../f1/rules/types.ts';
import type { Team } from '../f1/team/types.ts';
import { DEFAULT_SEED, type Random, seededRandom } from '../math/random.ts';
import { sumBy } from '../math/statistics.ts';
import { DAY, HOUR, type Instant } from '../time.ts';

/** Invented teams, quickest first, each with its two drivers. */
const TEAMS: readonly (readonly [string, string, string])[] = [
  ['Aurelia', 'Teo Valdrin', 'Ansel Korrow'],
  ['Brightwell', 'Ruben Oskaly', 'Milo Tarvane'],
  ['Cinderford', 'Jonas Elwick', 'Dario Penhallo'],
  ['Dunmarrow', 'Kenji Sorrelby', 'Luca Marchetto'],
  ['Everlane', 'Otto Quillfeld', 'Nils Hadrow'],
  ['Falkenau', 'Emil Ravenna', 'Ivo Castellane'],
  ['Greywater', 'Soren Ludlam', 'Paulo Zerrin'],
  ['Halcyon', 'Arlo Wexcombe', 'Remy Jolivar'],
  ['Ironvale', 'Tomas Underhay', 'Felix Nordquay'],
  ['Juniper', 'Bruno Yarwick', 'Idris Galloran'],
];
const CIRCUITS = `Solmara Kestria Valdoro Norhaven Azurra Tremontane Ostrelia Marivel Caldrun Pelagos Wintermere
  Zandara Lumeria Corvane Ilvessa Dunecrest`.split(/\s+/);

const SEASONS = [2024, 2025, 2026];
/** Between rounds 8 and 9 of the last season. */
const DEMO_NOW = Date.UTC(2026, 5, 24, 12);
const SPRINT_EVERY = 4;
/** Standard deviations of pace, where neighbouring teams are 1 apart. */
const SPREAD = { car: 1, driver: 0.6, qualifying: 1.2, sprint: 1.6, race: 2 };
const RETIREMENT_CHANCE = { qualifying: 0.01, sprint: 0.03, race: 0.1 };
const PIT_AWARDS = [0, 0, 2, 2, 5, 5, 10, 15];

const ASSETS: readonly Asset[] = TEAMS.flatMap(([team, ...drivers], rank) => {
  const constructorId = team.toLowerCase();
  const price = Math.round(60 + 240 * 0.72 ** rank);
  const listed = (name: string): Pick<Asset, 'name' | 'code' | 'ergastId' | 'constructorId' | 'active'> => {
    const surname = name.slice(name.indexOf(' ') + 1);
    const code = surname.slice(0, 3).toUpperCase();
    return { name, code, ergastId: surname.toLowerCase(), constructorId, active: true };
  };
  return [
    ...drivers.map(
      (name, seat): Asset => ({
        ...listed(name),
        id: 2 * rank + seat + 1,
        kind: 'driver',
        price: Math.round(price * (0.95 - 0.12 * seat)),
      }),
    ),
    { ...listed(team), id: 101 + rank, kind: 'constructor', price },
  ];
});

/** A middling team, bought at the opening prices. */
export function demoF1Team(): Team {
  const drivers = [3, 8, 11, 15, 20];
  const constructors = [103, 106];
  const cost = sumBy(ASSETS, ({ id, price }) => ([...drivers, ...constructors].includes(id) ? price : 0));
  return { drivers, constructors, freeTransfers: FREE_TRANSFERS, bank: STARTING_BUDGET - cost };
}

/** Simulated seasons with invented names. The same seed gives the same seasons. */
export function demoF1(seed: number = DEFAULT_SEED, now: Date | Instant = DEMO_NOW): F1Source {
  const archive = simulate(seededRandom(seed));
  return {
    archive: async () => archive,
    snapshot: async () => snapshotAt(archive, Number(now)),
    close: async () => {},
  };
}

function simulate(random: Random): Archive {
  const normal = randomNormal.source(random)();
  const races = SEASONS.flatMap(calendar);
  const drivers = ASSETS.filter(({ kind }) => kind === 'driver');
  const skill = drivers.map((_, index) => SPREAD.driver * (normal() - (index % 2)));
  const rounds = SEASONS.flatMap((season) => {
    const cars = TEAMS.map((_, rank) => SPREAD.car * normal() - rank);
    const pace = new Map(drivers.map((driver, index) => [driver, cars[Math.floor(index / 2)] + skill[index]]));
    const scored: ReadonlyMap<string, Score>[] = [];
    let assets = ASSETS;
    return races
      .filter((race) => race.season === season)
      .map((race) => {
        const weekend = simulateWeekend(race, pace, random);
        const scores = new Map(scoreWeekend(weekend, rulesFor(season)).map((score) => [score.ergastId, score]));
        const key = { season, round: race.round };
        const market: Market = { ...key, knownAt: marketOpensAt(race, races), assets };
        scored.push(scores);
        assets = assets.map((asset) => repriced(asset, scored, season));
        return { race, weekend, scores, market, key, after: { ...key, knownAt: endOf(race, 'race') } };
      });
  });
  return {
    races,
    entrants: ASSETS,
    results: rounds.flatMap(({ race, weekend, key }) =>
      SESSIONS.filter((session) => weekend[session].length > 0).map((session) => ({
        ...key,
        session,
        knownAt: endOf(race, session),
        placings: weekend[session],
      })),
    ),
    classifications: [],
    components: rounds.map(({ after, weekend: { overtakes, pitPoints, driverOfTheDay } }) => ({
      ...after,
      overtakes,
      pitPoints,
      driverOfTheDay,
    })),
    markets: rounds.map(({ market }) => market),
    official: rounds.map(({ after, scores }) => ({
      ...after,
      scores: ASSETS.map(({ id, ergastId }) => {
        const { points, noNegativePoints } = lookUp(scores, ergastId);
        return { id, points, noNegativePoints, sessions: {} };
      }),
    })),
    ownership: [],
  };
}

function calendar(season: number): Race[] {
  return range(1, CIRCUITS.length).map((round) => {
    const raceAt = Date.UTC(season, 2, 8, 13) + (round - 1) * 14 * DAY;
    const qualifyingAt = raceAt - DAY;
    const sprintAt = round % SPRINT_EVERY === 2 ? qualifyingAt - 4 * HOUR : undefined;
    const place = CIRCUITS[round - 1];
    const [name, circuitId] = [`${place} Grand Prix`, place.toLowerCase()];
    return { season, round, name, circuitId, lockAt: sprintAt ?? qualifyingAt, qualifyingAt, sprintAt, raceAt };
  });
}

function simulateWeekend({ sprintAt }: Race, pace: ReadonlyMap<Asset, number>, random: Random): Weekend {
  const normal = randomNormal.source(random)();
  const draw = (count: number): number => Math.floor(random() * count);
  const run = (session: Session, grid?: readonly Placing[]): Placing[] => {
    const fastest = grid ? draw(5) : -1;
    return [...pace]
      .map(([driver, speed]) => ({
        driver,
        speed: speed + SPREAD[session] * normal(),
        retired: random() < RETIREMENT_CHANCE[session],
      }))
      .sort((one, other) => Number(one.retired) - Number(other.retired) || other.speed - one.speed)
      .map(({ driver: { ergastId, constructorId }, retired }, index) => ({
        driverId: ergastId,
        constructorId,
        position: index + 1,
        outcome: retired ? 'unclassified' : 'classified',
        slot: grid?.find(({ driverId }) => driverId === ergastId)?.position,
        fastestLap: index === fastest,
        retired,
      }));
  };
  const qualifying = run('qualifying');
  const race = run('race', qualifying);
  return {
    qualifying,
    sprint: sprintAt === undefined ? [] : run('sprint', run('qualifying')),
    race,
    overtakes: Object.fromEntries(
      race.map(({ driverId, slot = 0, position }) => [driverId, Math.max(0, slot - position) + draw(6)]),
    ),
    pitPoints: Object.fromEntries(
      race.map(({ constructorId }) => [constructorId, PIT_AWARDS[draw(PIT_AWARDS.length)]]),
    ),
    driverOfTheDay: race[draw(6)].driverId,
  };
}

/** An asset after the last of a season's rounds so far. */
function repriced(asset: Asset, scored: readonly ReadonlyMap<string, Score>[], season: number): Asset {
  const points = scored.slice(-FORM_ROUNDS).map((scores) => lookUp(scores, asset.ergastId).points);
  return { ...asset, price: asset.price + priceMove(asset.price, points, season) };
}
