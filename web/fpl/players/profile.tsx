import * as Plot from '@observablehq/plot';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { chance, counted, fixed, percent, pounds } from '../../../src/format.ts';
import type { PlayerPage as Page } from '../../../src/server/shapes/fpl.ts';
import { useSession, useView } from '../../api.ts';
import { Chart, DistributionChart } from '../../ui/chart.tsx';
import { rosterOf } from '../../ui/decision.tsx';
import { Card, Heading, Loaded, Segments, Stat, useWeek } from '../../ui/parts.tsx';
import { Table } from '../../ui/table.tsx';
import { PlayerControls } from '../edits.tsx';
import { Moves } from '../moves.tsx';
import { Shirt } from '../shirt.tsx';
import { Flag, opponentsOf, Strip } from '../words.tsx';

const SOURCES: Readonly<Record<string, string>> = {
  appearance: 'Playing',
  goals: 'Goals',
  assists: 'Assists',
  cleanSheet: 'Clean sheet',
  goalsConceded: 'Goals conceded',
  saves: 'Saves',
  defensiveContribution: 'Defensive work',
  bonus: 'Bonus',
  cards: 'Cards',
  other: 'Other',
};

export function PlayerPage({ id }: { id: number }): ReactNode {
  return <Loaded query={useView('fpl/player', { id })}>{(page) => <Profile {...page} />}</Loaded>;
}

function Profile({ player, weeks, form, completeness }: Page): ReactNode {
  const { fpl, projections } = useSession();
  const [index, choice] = useWeek(weeks);
  const { gameweek, spread, sources, playChance } = weeks[index];
  const { points, minutes, startChance, opponents } = player.weeks[index];
  return (
    <>
      <section className="hero night profile">
        <Shirt club={player.club} />
        <Heading title={player.fullName}>
          {player.clubName} · {player.position} · {pounds(player.price)}
          {player.sellingPrice !== undefined && `, and you can sell for ${pounds(player.sellingPrice)}`} ·{' '}
          {fixed(player.total)} xPts over {counted(weeks.length, 'week')} <Flag player={player} /> {player.news}
        </Heading>
        <div className="tools">
          <PlayerControls player={player} />
          <Link href={`/players/compare?a=${player.id}`} className="button small primary">
            Compare
          </Link>
        </div>
        <Strip player={player} />
      </section>
      {player.flags?.map(({ label, notes, counted }) => (
        <p key={label + notes} className="card">
          <b>{label}.</b> {notes} {!counted && 'The forecast does not allow for it.'}
        </p>
      ))}
      {fpl.teamId !== null && <PlanLine />}
      <Segments {...choice} />
      <dl className="card stats row">
        <Stat label="Expected points" value={fixed(points)} note={opponentsOf(opponents)} />
        <Stat label="xMins" value={minutes} note={`${chance(playChance)} to play`} />
        {startChance !== undefined && <Stat label="Starts" value={chance(startChance)} />}
        {spread && (
          <>
            <Stat label="Likely range" value={`${spread.low} to ${spread.high}`} note="8 times in 10" />
            <Stat label="Haul" value={chance(spread.haulChance)} note="10 points or more" />
            <Stat label="Blank" value={chance(spread.blankChance)} note="2 points or fewer" />
          </>
        )}
      </dl>
      {spread ? (
        <div className="columns">
          <Card title="What he might score" note={projections && 'By the model. Your projections file has no spread.'}>
            <DistributionChart name={player.name} distribution={spread.distribution} mean={points} />
          </Card>
          <Card title="Where the points come from">
            <Sources sources={sources} />
          </Card>
        </div>
      ) : (
        <p className="card">He has no match in gameweek {gameweek}. Choose another above.</p>
      )}
      <Card
        title="Form"
        note={`His own matches carry ${percent(completeness)} of the forecast, and players like him the rest.`}
      >
        {form.length > 0 ? <Form form={form} /> : <p>No match of his is stored. Look again after he has played.</p>}
      </Card>
    </>
  );
}

/** The advice in one line, so that an edit's effect shows without leaving the page. */
function PlanLine(): ReactNode {
  const { data, error, isFetching } = useView('fpl/advice');
  const moves = data && <Moves week={data.plans[0].weeks[0]} roster={rosterOf(data.players)} />;
  return (
    <p className="plan-line" aria-live="polite" aria-busy={isFetching}>
      <Link href="/">Your plan</Link>
      {error?.message ?? moves ?? 'Working it out…'}
    </p>
  );
}

function Sources({ sources }: Pick<Page['weeks'][number], 'sources'>): ReactNode {
  const rows = sources
    .filter(({ points }) => Math.abs(points) >= 0.005)
    .map(({ source, points }) => ({ name: SOURCES[source] ?? source, points }));
  if (rows.length === 0) return <p>He is not expected to play.</p>;
  const fill = ({ points }: { points: number }): string => (points < 0 ? 'var(--loss)' : 'var(--accent)');
  const marks = [
    Plot.barX(rows, { y: 'name', x: 'points', fill, sort: { y: '-x' } }),
    Plot.text(rows, {
      y: 'name',
      x: ({ points }) => Math.max(0, points),
      text: ({ points }) => fixed(points, 2),
      textAnchor: 'start',
      dx: 5,
    }),
    Plot.ruleX([0]),
  ];
  const layout = { marginLeft: 104, marginRight: 40, marginTop: 4, marginBottom: 4 };
  return (
    <Chart
      label={rows.map(({ name, points }) => `${name} ${fixed(points, 2)}`).join(', ')}
      options={{ ...layout, x: { axis: null }, y: { label: null, tickSize: 0, padding: 0.3 }, marks }}
    />
  );
}

function Form({ form }: Pick<Page, 'form'>): ReactNode {
  const latest = form.at(-1)?.season;
  const optional = (value: number | null): string => (value === null ? '–' : fixed(value, 2));
  return (
    <Table
      label="His latest matches"
      rows={form.toReversed()}
      columns={[
        { title: 'Week', cell: ({ season, gameweek }) => `GW${gameweek}${season === latest ? '' : `, ${season}`}` },
        { title: 'Against', align: 'left', cell: (match) => opponentsOf([match]) },
        {
          title: 'Points',
          align: 'centre',
          cell: ({ points }) => <b>{fixed(points, 0)}</b>,
          heat: ({ points }) => (points - 2) / 12,
        },
        { title: 'Minutes', cell: ({ minutes }) => minutes },
        { title: 'Goals', cell: ({ goals }) => goals },
        { title: 'xG', cell: ({ expectedGoals }) => optional(expectedGoals) },
        { title: 'Assists', cell: ({ assists }) => assists },
        { title: 'xA', cell: ({ expectedAssists }) => optional(expectedAssists) },
        { title: 'Bonus', cell: ({ bonus }) => bonus },
      ]}
    />
  );
}
