import { chance, counted, fixed, percent, signed } from '../../format.ts';
import type { LeagueOutlook, NamedOutlook, Standing } from '../../fpl/league/outlook.ts';
import type { Ownership } from '../../fpl/league/ownership.ts';
import { inTableOrder, leadOf, placeOf, pointsOf } from '../../fpl/league/table.ts';
import { paragraph, section, table } from '../format.ts';
import type { Views } from '../printer.ts';

const ROWS = { table: 40, owned: 12, edges: 6 };

export function leagueViews(outlook: NamedOutlook): Views {
  const { ownership } = outlook;
  const you = outlook.entries.find((standing) => standing.you);
  const byEdge = ownership.toSorted((one, other) => other.edge - one.edge);
  const differentials = byEdge.filter(({ edge }) => edge > 0).slice(0, ROWS.edges);
  const losses = byEdge.filter(({ edge }) => edge < 0);
  const threats = losses.reverse().slice(0, ROWS.edges);
  const playerTable = (heading: string, rows: typeof ownership): string | false =>
    rows.length > 0 && section(heading, ownershipTable(rows, you !== undefined));
  const { matchesSeen, warnings = [] } = outlook;
  const hasTable = outlook.entries.length > 0;
  const moment = matchesSeen ? `during gameweek ${matchesSeen.gameweek}` : `before gameweek ${outlook.gameweek}`;
  const headlines = matchesSeen && hasTable ? [matchesSeen.sentence, ...warnings] : warnings;
  const assumed = outlook.assumptions.filter((sentence) => !headlines.includes(sentence)).map(paragraph);
  return {
    text: () => [
      section(
        `${outlook.name}, ${moment}`,
        you && summary(you, outlook),
        !hasTable && paragraph('No team is ranked yet.'),
        ...headlines.map(paragraph),
      ),
      hasTable && standingsTable(outlook),
      playerTable(
        `Effective ownership in gameweek ${outlook.gameweek}: the share of rivals who start him, and again who captain him`,
        ownership.slice(0, ROWS.owned),
      ),
      playerTable('Your differentials', differentials),
      playerTable('Threats', threats),
      hasTable && section('What is assumed', ...assumed),
    ],
    json: () => ({ ...outlook, ownership, differentials, threats }),
    csv: () =>
      outlook.entries.map(({ gameweek, chips, pointsSoFar, toPlay, ...standing }) => ({
        ...standing,
        gameweekWinProbability: gameweek.winProbability,
        gameweekExpectedRank: gameweek.expectedRank,
        gameweekExpectedPoints: gameweek.expectedPoints,
        chips: chips.map(({ chip }) => chip).join(' '),
        pointsSoFar,
        toPlay,
      })),
  };
}

function summary(you: Standing, { entries, gameweek }: LeagueOutlook): string {
  const lead = leadOf(you, entries);
  const margin = `${counted(Math.abs(lead), 'point')} ${lead > 0 ? 'clear' : 'off the top'}`;
  const gap = lead === 0 ? 'level with the top' : margin;
  const place = `${placeOf(you, entries)} of ${entries.length}`;
  return paragraph(
    `${you.guest ? 'As a guest you would be' : 'You are'} number ${place}, ${gap}. Your chance of winning the league is ${chance(you.winProbability)}, and of topping gameweek ${gameweek} ${chance(you.gameweek.winProbability)}.`,
  );
}

function standingsTable({ entries, gameweek }: LeagueOutlook): string {
  const inPlay = [
    { title: 'To play', cell: ({ toPlay = 0 }: Standing) => toPlay },
    { title: 'Projected', cell: ({ total }: Standing) => total },
  ];
  const shown = inTableOrder(entries).filter((standing, index) => index < ROWS.table || standing.you);
  const open = ({ chips }: Standing): string =>
    chips
      .filter(({ firstGameweek }) => firstGameweek <= gameweek)
      .map(({ chip }) => chip.toUpperCase())
      .join(' ');
  const rows = table(shown, [
    { title: '#', cell: (standing) => placeOf(standing, entries) },
    { title: 'Team', cell: ({ name, you, guest }) => `${name}${guest ? ' (you, a guest)' : you ? ' (you)' : ''}` },
    { title: 'Points', cell: pointsOf },
    ...(entries.some(({ toPlay }) => toPlay) ? inPlay : []),
    { title: 'Wins league', cell: ({ winProbability }) => chance(winProbability), align: 'right' },
    { title: 'Final rank', cell: ({ expectedRank }) => fixed(expectedRank) },
    { title: `GW${gameweek} points`, cell: (standing) => fixed(standing.gameweek.expectedPoints) },
    { title: 'Tops it', cell: (standing) => chance(standing.gameweek.winProbability), align: 'right' },
    { title: 'Rank in it', cell: (standing) => fixed(standing.gameweek.expectedRank) },
    { title: 'Chips open', cell: open },
  ]);
  return shown.length < entries.length ? `${rows}\n  --csv lists all ${entries.length}.` : rows;
}

function ownershipTable(rows: readonly Required<Ownership>[], withYou: boolean): string {
  const yours = [
    { title: 'Yours', cell: (row: Ownership) => percent(row.yours) },
    { title: 'Your edge', cell: (row: Ownership) => signed(row.edge) },
  ];
  return table(rows, [
    { title: 'Player', cell: ({ name }) => name },
    { title: 'Club', cell: ({ club }) => club },
    { title: 'Points', cell: ({ expectedPoints }) => fixed(expectedPoints) },
    { title: 'Owned', cell: ({ owned }) => percent(owned) },
    { title: 'Effective', cell: ({ effective }) => percent(effective) },
    ...(withYou ? yours : []),
  ]);
}
