interface Flight<T, News> {
  readonly outcome: Promise<T>;
  readonly controller: AbortController;
  readonly callers: Set<Caller<News>>;
}

export interface Caller<News> {
  readonly signal?: AbortSignal;
  readonly onProgress?: (news: News) => void;
}

/** Lets callers who want the same thing at once share the work. It is aborted only when all of them have left. */
export class InFlight<T, News> {
  readonly #flights = new Map<string, Flight<T, News>>();

  async join(key: string, { signal, onProgress }: Caller<News>, work: (all: Caller<News>) => Promise<T>): Promise<T> {
    signal?.throwIfAborted();
    const flight = this.#flights.get(key) ?? this.#start(key, work);
    const caller = { onProgress };
    flight.callers.add(caller);
    let leave = (): void => {};
    try {
      return await new Promise<T>((resolve, reject) => {
        leave = () => reject(signal?.reason);
        signal?.addEventListener('abort', leave);
        flight.outcome.then(resolve, reject);
      });
    } finally {
      signal?.removeEventListener('abort', leave);
      flight.callers.delete(caller);
      if (flight.callers.size === 0) {
        this.#flights.delete(key);
        flight.controller.abort();
      }
    }
  }

  #start(key: string, work: (all: Caller<News>) => Promise<T>): Flight<T, News> {
    const controller = new AbortController();
    const callers = new Set<Caller<News>>();
    const onProgress = (news: News): void => {
      for (const caller of callers) caller.onProgress?.(news);
    };
    const flight = { controller, callers, outcome: work({ signal: controller.signal, onProgress }) };
    this.#flights.set(key, flight);
    return flight;
  }
}
