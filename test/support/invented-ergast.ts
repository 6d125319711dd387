import { range } from '../../src/collections.ts';
import { type ErgastServerOptions, ergastHandler } from './ergast-server.ts';

const CIRCUIT = {
  circuitId: 'harbour',
  circuitName: 'Harbour Ring',
  Location: { lat: '-12.5', long: '40', locality: 'Port Ash', country: 'Nowhere' },
};

const entrant = (place: number) => ({
  number: String(place + 10),
  position: String(place),
  Driver: { driverId: `driver_${place}`, givenName: 'Ada', familyName: `Car${place}` },
  Constructor: { constructorId: 'comet', name: 'Comet' },
});

/** A race in the service's shape, with the given lists or sessions. */
export function inventedRace(season: number, round: number, fields = {}) {
  const when = { date: `${season}-05-0${round}`, time: '13:00:00Z' };
  return {
    season: String(season),
    round: String(round),
    raceName: 'Harbour Grand Prix',
    Circuit: CIRCUIT,
    ...when,
    ...fields,
  };
}

export function inventedResult(place: number, fields = {}) {
  const Time = {
    millis: String(5_400_000 + (place - 1) * 1000),
    time: place === 1 ? '1:30:00.000' : `+${place - 1}.000`,
  };
  return {
    ...entrant(place),
    positionText: String(place),
    points: '1.5',
    grid: '3',
    status: 'Finished',
    Time,
    ...fields,
  };
}

export function raceReply(Races: object[], counts = {}) {
  return { MRData: { limit: '100', offset: '0', total: '1', ...counts, RaceTable: { Races } } };
}

/** Every season has three races of 70 results and four laps of 70 timings, so that pages of 100 split both. */
export function inventedErgast(options: ErgastServerOptions = {}) {
  const places = range(1, 70);
  const Timings = places.map((place) => ({ driverId: `driver_${place}`, position: String(place), time: '1:31.250' }));
  const lists = {
    races: {},
    results: { Results: places.map((place) => inventedResult(place)) },
    laps: { Laps: range(1, 4).map((lap) => ({ number: String(lap), Timings })) },
  };
  return ergastHandler({
    ...options,
    edit: (_stored, request) => {
      const fields = structuredClone(lists[request.endpoint]);
      const races = fields ? range(1, 3).map((round) => inventedRace(request.season, round, fields)) : [];
      return options.edit?.(races, request) ?? races;
    },
  });
}
