import { createContext, type ReactNode, use, useState } from 'react';
import type { F1Team } from '../../src/server/shapes/settings.ts';
import { useSession, useSettings } from '../api.ts';
import { Segments } from '../ui/parts.tsx';

export const MOST_TEAMS = 3;

interface MyTeams {
  /** This season's. */
  readonly teams: readonly F1Team[];
  /** The one on show, if there is any. */
  readonly team: F1Team | undefined;
  /** Its place, from 1, as the API counts. */
  readonly number: number;
  readonly show: (number: number) => void;
  /** Replaces the team at a place, by default the one on show, and shows it. Null removes it. */
  readonly save: (team: F1Team | null, number?: number) => void;
  readonly error: Error | null;
}

const Context = createContext<MyTeams | null>(null);

/** Gives the views below it the saved teams. The browser's tab remembers which is on show. */
export function WithMyTeams({ season, children }: { season: number; children: ReactNode }): ReactNode {
  const { settings, save: saveSettings, error } = useSettings('f1');
  const key = `f1 team ${useSession().scope}`;
  const [wanted, setWanted] = useState(() => Number(sessionStorage.getItem(key)) || 1);
  const { team: first, moreTeams = [] } = settings;
  const teams = first?.season === season ? [first, ...moreTeams.filter((team) => team.season === season)] : [];
  const number = teams[wanted - 1] ? wanted : 1;
  const show = (place: number): void => {
    sessionStorage.setItem(key, String(place));
    setWanted(place);
  };
  const save: MyTeams['save'] = (changed, place = number) => {
    const [team = null, ...others] = teams.toSpliced(place - 1, 1, ...(changed ? [changed] : []));
    saveSettings({ team, moreTeams: others });
    show(changed ? place : 1);
  };
  return <Context value={{ teams, team: teams[number - 1], number, show, save, error }}>{children}</Context>;
}

export function useMyTeams(): MyTeams {
  const teams = use(Context);
  if (!teams) throw new Error('This view has no F1 teams above it.');
  return teams;
}

export const teamName = (team: F1Team | undefined, number: number): string => team?.name || `Team ${number}`;

/** Shown only to a manager with several teams. */
export function TeamSwitch(): ReactNode {
  const { teams, number, show } = useMyTeams();
  if (teams.length < 2) return null;
  const options = teams.map((team, index) => [index + 1, teamName(team, index + 1)] as const);
  return <Segments label="Your teams" value={number} options={options} onChange={show} />;
}
