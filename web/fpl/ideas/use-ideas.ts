import { useLocation } from 'wouter';
import { useSession, useView } from '../../api.ts';
import { useParameter } from '../../ui/parts.tsx';
import type { Transfer } from '../shown.ts';

export const MOST_IDEAS = 3;

/** All of this week's transfers. */
export type Idea = readonly Transfer[];

/** As the API and the address write them: `12:34,56:78`. */
export const transfersText = (transfers: Idea): string => transfers.map((each) => `${each.out}:${each.in}`).join(',');
export const ideasText = (ideas: readonly Idea[]): string => ideas.map(transfersText).join(';');

function parseIdeas(text: string): Idea[] {
  const transfersIn = (idea: string): Idea =>
    [...idea.matchAll(/(\d{1,9}):(\d{1,9})/g)].map(([, out, coming]) => ({ out: Number(out), in: Number(coming) }));
  return text.split(';').map(transfersIn);
}

/** Without repeats or empty ones. When there are too many, the oldest go. */
function tidied(ideas: readonly Idea[]): Idea[] {
  const distinct = new Map(ideas.filter((idea) => idea.length > 0).map((idea) => [transfersText(idea), idea]));
  return [...distinct.values()].slice(-MOST_IDEAS);
}

interface Ideas {
  readonly ideas: readonly Idea[];
  /** Opens the Ideas view on these. */
  readonly show: (ideas: readonly Idea[]) => void;
  readonly add: (idea: Idea) => void;
}

/** The ideas in the address. The browser's tab keeps them too, so that a trip to the pitch adds to them. */
export function useIdeas(): Ideas {
  const { scope, fpl } = useSession();
  const deadline = useView('fpl/status').data?.data?.next?.deadline;
  const key = `ideas ${scope} ${fpl.teamId} ${deadline}`;
  const [path, navigate] = useLocation();
  const [given] = useParameter('ideas', sessionStorage.getItem(key) ?? '');
  const ideas = tidied(parseIdeas(given));
  const show = (next: readonly Idea[]): void => {
    const text = ideasText(tidied(next));
    sessionStorage.setItem(key, text);
    navigate(`/ideas?ideas=${text}`, { replace: path === '/ideas' });
  };
  return { ideas, show, add: (idea) => show([...ideas, idea]) };
}
