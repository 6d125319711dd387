import {
  keepPreviousData,
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
  useQueryClient,
} from '@tanstack/react-query';
import { createContext, use } from 'react';
import type { Game } from '../src/server/shapes/common.ts';
import type { State } from '../src/server/shapes/settings.ts';
import type { InputOf, ResultOf, ViewName } from '../src/server/shapes/tasks.ts';

interface SessionState extends State {
  /** Whether the page shows the demo, by its address or by --demo. */
  readonly demo: boolean;
  /** Leads every query's key, to keep the views under /demo apart from the others. */
  readonly scope: 'own' | 'demo';
}

export const Session = createContext<SessionState | null>(null);

interface Call {
  readonly method?: 'GET' | 'POST' | 'PUT' | 'DELETE';
  readonly query?: Readonly<Record<string, unknown>>;
  /** A file goes as it is, and anything else as JSON. */
  readonly body?: object;
  readonly signal?: AbortSignal;
}

export type Caller = <Result>(path: string, call?: Call) => Promise<Result>;

const fileType = (path: string): string => (path === 'fpl/projections' ? 'text/csv' : 'text/plain');

/** @throws {Error} with a sentence for the user. */
export async function request<Result>(path: string, { method, query = {}, body, signal }: Call = {}): Promise<Result> {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  const search = new URLSearchParams(given.map(([key, value]) => [key, String(value)]));
  const content = body && {
    headers: { 'Content-Type': body instanceof Blob ? fileType(path) : 'application/json' },
    body: body instanceof Blob ? body : JSON.stringify(body),
  };
  const response = await fetch(`/api/${path}?${search}`, { method, signal, ...content }).catch(() => {
    throw new Error('Pitchwall does not answer. Start it again with "pitchwall serve".');
  });
  const reply = response.status === 204 ? null : await response.json();
  if (!response.ok) throw new Error(reply.error);
  return reply;
}

export function useSession(): SessionState {
  const session = use(Session);
  if (!session) throw new Error('The page has no session yet.');
  return session;
}

/** `request`, for the data that the page shows: the user's own, or the demo's. */
export function useCaller(): Caller {
  const { demo } = useSession();
  return (path, call) => request(path, { ...call, query: { ...call?.query, demo } });
}

/** @param waitAfter How long after a result to ask again, for a view that goes on changing. */
export function useView<Name extends ViewName>(
  name: Name,
  query?: InputOf<Name>,
  enabled = true,
  waitAfter?: (result: ResultOf<Name>) => number | false,
): UseQueryResult<ResultOf<Name>> {
  const { scope } = useSession();
  const call = useCaller();
  return useQuery<ResultOf<Name>>({
    queryKey: [scope, ...name.split('/'), query],
    queryFn: ({ signal }) => call<ResultOf<Name>>(name, { query, signal }),
    placeholderData: keepPreviousData,
    enabled,
    refetchInterval: ({ state }) => state.data !== undefined && (waitAfter?.(state.data) ?? false),
    ...(waitAfter && { staleTime: 0 }),
  });
}

/** A change on the server, after which the game's views are worked out again. Changes go one at a time, in order. */
export function useChange<Input = void, Result = unknown>(
  game: Game,
  change: (call: Caller, input: Input) => Promise<Result>,
): UseMutationResult<Result, Error, Input> {
  const { scope } = useSession();
  const call = useCaller();
  const client = useQueryClient();
  return useMutation({
    scope: { id: game },
    mutationFn: (input: Input) => change(call, input),
    onSettled: async () => {
      // Reading the state between two quick edits would undo the second on the screen.
      if (client.isMutating({ predicate: ({ options }) => options.scope?.id === game }) > 1) return;
      await client.cancelQueries({ queryKey: [scope, game] });
      await client.invalidateQueries({ queryKey: [scope, 'state'] });
      void client.invalidateQueries({ queryKey: [scope, game] });
    },
  });
}

/** A game's settings, and a way to change some. The page shows a change at once. */
export function useSettings<Name extends Game>(
  game: Name,
): { settings: State[Name]; save: (change: Partial<State[Name]>) => void; error: Error | null } {
  const session = useSession();
  const client = useQueryClient();
  const { mutate, error } = useChange(game, (call, body: State[Name]) =>
    call(`${game}/settings`, { method: 'PUT', body }),
  );
  const save = (change: Partial<State[Name]>): void => {
    const key = [session.scope, 'state'];
    const state = client.getQueryData<State>(key) ?? session;
    const settings = { ...state[game], ...change };
    void client.cancelQueries({ queryKey: key });
    client.setQueryData(key, { ...state, [game]: settings });
    mutate(settings);
  };
  return { settings: session[game], save, error };
}
