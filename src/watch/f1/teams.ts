// What there is to tell of each of a manager's F1 teams.

import { advise } from '../../f1/advice/advise.ts';
import { shortName } from '../../f1/advice/describe-move.ts';
import { isRound, type Race } from '../../f1/data/archive.ts';
import { lockedRace, marketOf, type Snapshot } from '../../f1/data/snapshot.ts';
import type { Team } from '../../f1/team/types.ts';
import { localTime } from '../../time.ts';
import { followAdvice } from '../alerts/advice.ts';
import { type Condition, flagsLine, newsFindings } from '../alerts/news.ts';
import { raceId } from '../deadlines.ts';
import { digest, fact, merged, prefixed, recall, under } from '../facts.ts';
import type { Facts, Finding, TeamReading } from '../types.ts';
import { type Advising, f1Adviser } from './adviser.ts';

/** Each team has facts of its own and, if there are several, its name in what is told of it. */
export function readF1Teams(snapshot: Snapshot, teams: readonly Team[], told: Facts, watch: Advising): TeamReading {
  const race = lockedRace(snapshot);
  const readings = teams.map((team, index) => {
    const prefix = `team-${index + 1}/`;
    const own = under(prefix, told);
    const reading = race ? duringRound(snapshot, race, team, own, watch) : beforeRound(snapshot, team, own, watch);
    return { ...reading, prefix, name: teams.length > 1 && (team.name ?? `Team ${index + 1}`) };
  });
  return {
    findings: readings.flatMap(({ findings, prefix, name }) =>
      findings.map(({ facts, alert }) => ({
        facts: prefixed(prefix, facts),
        alert: alert && name ? { ...alert, title: `${alert.title} (${name})` } : alert,
      })),
    ),
    advice: {
      facts: merged(readings.map(({ advice, prefix }) => prefixed(prefix, advice?.facts ?? {}))),
      lines: () => readings.flatMap(({ advice, name }) => (advice ? [name && `${name}:`, ...advice.lines()] : [])),
    },
  };
}

function beforeRound(snapshot: Snapshot, team: Team, told: Facts, watch: Advising): TeamReading {
  const advice = followAdvice(f1Adviser(snapshot, team, watch), told);
  const watched = [...team.drivers, ...advice.targets];
  const drivers = marketOf(snapshot).assets.filter(({ id, kind }) => kind === 'driver' && watched.includes(id));
  const conditions = drivers.map(
    (driver): Condition => ({
      id: driver.id,
      name: shortName(driver),
      isHeld: team.drivers.includes(driver.id),
      status: driver.active ? null : 'without a seat',
      news: '',
    }),
  );
  return {
    findings: [advice.noted, ...newsFindings('f1', conditions, told, advice), ...advice.change()],
    advice: { facts: advice.facts, lines: () => [...advice.lines(), flagsLine(conditions)] },
  };
}

/** What is known of the drivers must outlast the weekend, or an old absence would be news again. */
function duringRound(snapshot: Snapshot, race: Race, team: Team, told: Facts, watch: Advising): TeamReading {
  return {
    findings: [{ facts: prefixed('news/', under('news/', told)) }, finalFix(snapshot, race, team, told, watch)],
  };
}

/** It is told once a race, and weighed again only if the grid or the team changes. */
function finalFix(snapshot: Snapshot, race: Race, team: Team, told: Facts, { seed, whatIf }: Advising): Finding {
  const topic = `final-fix/${raceId(race, snapshot.races)}`;
  const sessions = [...snapshot.results, ...snapshot.classifications].filter(isRound(race));
  const [before, inputs] = [recall<string>(told, topic), digest([team, sessions, whatIf])];
  if (before === 'told' || before === inputs) return { facts: fact(topic, before) };
  const { finalFix: fix, summary } = advise(snapshot, team, { seed, whatIf, horizon: 1 });
  if (!fix?.play) return { facts: fact(topic, inputs) };
  const lines = [summary.why, `Play it before the ${race.name} starts: ${localTime(race.raceAt)}.`];
  const title = `F1 ${summary.decision.headline}`;
  return { facts: fact(topic, 'told'), alert: { kind: 'finalFix', title, lines, urgent: true } };
}
