import type { ReactNode } from 'react';
import { fixed } from '../../src/format.ts';
import { sumBy } from '../../src/math/statistics.ts';
import type { Score } from '../../src/server/shapes/f1.ts';
import { useView } from '../api.ts';
import { Card, Heading, Loaded, Select, useParameter } from '../ui/parts.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { KINDS, shortRace } from './words.tsx';

type Line = Score['lines'][number];

const CATEGORIES: Readonly<Record<string, string>> = {
  position: 'Finish',
  places: 'Places',
  overtakes: 'Overtakes',
  fastestLap: 'Fastest lap',
  driverOfTheDay: 'Driver of the day',
  pitStops: 'Pit stops',
  penalty: 'DNF or DSQ',
};

const PARTS = ['Qualifying', 'Sprint', ...Object.values(CATEGORIES)];

const keyOf = ({ season, round }: { season: number; round: number }): string => `${season}-${round}`;

export function PastRounds(): ReactNode {
  const [chosen, choose] = useParameter('round');
  const [season, round] = chosen === '' ? [] : chosen.split('-').map(Number);
  return (
    <Loaded query={useView('f1/round', { season, round })}>
      {({ race, finished, scores }) => (
        <>
          <Heading
            title={`${race.season} ${race.name}`}
            tools={
              <div className="tools">
                <Select
                  label="Round"
                  value={keyOf(race)}
                  options={finished.toReversed().map((each) => [keyOf(each), `${each.season}: ${shortRace(each)}`])}
                  onChange={choose}
                />
              </div>
            }
          >
            Round {race.round}, scored by the rules.
            {scores.every(({ official, points }) => official === points) && ' Every total is the official one.'}
            {scores.some(({ lines }) => lines.some(({ estimated }) => estimated)) &&
              ' A figure with ~ holds an estimate.'}
          </Heading>
          {KINDS.map(({ kind, title }) => {
            const rows = scores.filter((score) => score.kind === kind);
            return (
              <Card key={kind} title={title}>
                <Table label={`${title}' points`} rows={rows} columns={columnsOf(rows)} />
              </Card>
            );
          })}
        </>
      )}
    </Loaded>
  );
}

function columnsOf(scores: readonly Score[]): Column<Score>[] {
  const linesOf = ({ lines }: Score, part: string): Line[] => lines.filter((line) => partOf(line) === part);
  const used = PARTS.filter((part) => scores.some((score) => linesOf(score, part).length > 0));
  const official: Column<Score> = {
    title: 'Official',
    value: ({ official }) => official ?? 0,
    cell: ({ official }) => (official === null ? '–' : fixed(official, 0)),
  };
  return [
    { title: 'Name', value: ({ name }) => name },
    { title: 'Total', value: ({ points }) => points, cell: ({ lines }) => <b>{totalOf(lines)}</b> },
    ...(scores.some(({ official, points }) => official !== null && official !== points) ? [official] : []),
    ...used.map((part) => ({
      title: part,
      value: (score: Score) => sumBy(linesOf(score, part), ({ points }) => points),
      cell: (score: Score) => totalOf(linesOf(score, part)),
    })),
  ];
}

/** The race is shown by category, and each other session as a whole. */
function partOf({ session, category }: Line): string {
  return session === 'race' ? CATEGORIES[category] : session === 'sprint' ? 'Sprint' : 'Qualifying';
}

function totalOf(lines: readonly Line[]): ReactNode {
  const total = sumBy(lines, ({ points }) => points);
  if (total === 0) return <span className="note">0</span>;
  const text = lines.some(({ estimated }) => estimated) ? `~${fixed(total)}` : fixed(total, 0);
  return <span className={total < 0 ? 'loss' : undefined}>{text}</span>;
}
