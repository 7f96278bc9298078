/** A row for each city: arrays, typed arrays, or anything else that can be iterated. */
export type Table<Entry = number> = Iterable<Iterable<Entry>>;

/** Exactly one of these. */
export type Cities =
  /** x and y for each city, and perhaps z. */
  | { points: Table; latlon?: never; matrix?: never }
  /** Latitude and longitude in degrees. Lengths are then in kilometres. */
  | { latlon: Table; points?: never; matrix?: never }
  /** `matrix[a][b]` is the distance from a to b. `Infinity` or `null` is a missing edge. */
  | { matrix: Table<number | null>; points?: never; latlon?: never };

/** The names are the command line's. */
export interface Options {
  /** Do not return to the start. */
  open?: boolean;
  /** The first city's index. */
  from?: number;
  /** The last city's index. It makes the route open. */
  to?: number;
  /** How to build the first tour, such as "edge", "magic" or "greedy". */
  construct?: string;
  /** How to improve it: "lk", "combined", "two-opt" or "none". */
  improve?: string;
  /** Build this many first tours, and keep the best result. */
  rollouts?: number;
  /** Decode the first tour this many times, and recombine the results. */
  passes?: number;
  /** Search for this many seconds, rather than for a fixed amount of work. */
  time_limit?: number;
  /** Go on until the tour is proved optimal, or the time limit is reached. */
  prove?: boolean;
  /** Without a time limit, the same seed gives the same result. */
  seed?: number;
  /** Hears of the best tour so far, up to 25 times a second. */
  onProgress?: (progress: Progress) => void;
  /** Ends the solve at once, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface Progress {
  /** Each city's index once, in the direction of travel. */
  tour: number[];
  /** With the way back, unless the route is open. */
  length: number;
  /** No tour is shorter than this. */
  lower_bound: number | null;
  seconds: number;
}

/** The fields of `magic-tsp solve --json`. */
export interface Solution extends Progress {
  /** Whether the tour is proved to be the shortest. */
  optimal: boolean;
  closed: boolean;
  cities: number;
  metric: string;
  /** That of the first tour, before it was improved. */
  initial_length: number;
  method: {
    construct: string;
    improve: string;
    candidates: string | null;
    rollouts: number;
    passes: number;
    device: string | null;
  };
  /** What was guessed about the input, or done otherwise than asked. */
  notes: string[];
  format_version: number;
}

/** Finds a short tour, in a worker. It rejects if the input is wrong, or there is no tour. */
export function solve(problem: Cities & Options): Promise<Solution>;

/** As for `solve`, or the contents of any file that `magic-tsp schedule` reads. */
export type Stops =
  | (Cities & { contents?: never })
  | {
      contents: string | Uint8Array;
      /** Which columns mean what, such as "opens=From,closes=Until". */
      columns?: string;
      /** Which sheet of a workbook to read. */
      sheet?: string;
      points?: never;
      latlon?: never;
      matrix?: never;
    };

/** As in a table, such as "09:00" or "15 min"; or a number in the unit of the travel times. */
export type Time = string | number;

/** Each list has an entry for every stop, or null for no rule. */
export interface Rules {
  /** When a visit may begin at the earliest. */
  opens?: ArrayLike<Time | null>;
  /** When it may begin at the latest. The start's hours bound each whole route. */
  closes?: ArrayLike<Time | null>;
  /** How long a visit takes. */
  stay?: ArrayLike<Time | null>;
  /** Carried from the start to the stop; or, if that is `before` exactly one other, from it to that one. */
  load?: ArrayLike<number | null>;
  /** The stops that must come later on the same route. */
  before?: ArrayLike<number | number[] | null>;
  /** `times[a][b]` is the travel time from a to b, where it is not the distance. */
  times?: Table<number | null>;
  /** In km/h, where there are no travel times. */
  speed?: number;
  /** At most so many vans or days. By default the file's, or else 1. */
  routes?: number;
  /** What each can carry at once. */
  capacity?: number;
  /** How long each may take. */
  longest?: Time;
  /** The earliest departure. */
  depart?: Time;
  /** Make the longest route as short as can be, before the total. */
  balance?: boolean;
}

export interface ScheduleOptions
  extends Pick<Options, "open" | "from" | "to" | "time_limit" | "seed" | "signal"> {
  /** Routes to check and to start from, without their start and end. */
  initial?: number[][];
  /** Hears of the best schedule so far, up to 10 times a second. */
  onProgress?: (best: Schedule) => void;
}

/** One route. It has times only if the problem does. */
export interface Route {
  /** Indices in visiting order, without the start and the end. */
  stops: number[];
  length: number;
  /** On leaving the start. */
  load: number;
  /** On leaving each stop. */
  loads: number[];
  departure?: number;
  arrivals?: number[];
  waits?: number[];
  leaves?: number[];
  finish?: number;
  duration?: number;
}

/** The fields of `magic-tsp schedule --json`. */
export interface Schedule {
  length: number;
  routes: Route[];
  unserved: number[];
  /** For each unserved stop, why it is so. */
  reasons: string[];
  /** Whether it is proved that no schedule serves more stops, nor as many better. */
  optimal: boolean;
  lower_bound: number | null;
  start: number;
  end: number | null;
  unit: string | null;
  /** "s" for seconds from midnight; null if the input's times are plain numbers. */
  time_unit: string | null;
  seconds: number;
  method: { name: string; iterations?: number };
  /** What the routes given as `initial` come to. */
  initial?: { length: number; unserved: number[]; broken: string[] };
  notes: string[];
  names?: (string | null)[];
  format_version: number;
}

/** Serves as many stops as it can, and then travels least, in a worker. It rejects if the input is wrong. */
export function schedule(problem: Stops & Rules & ScheduleOptions): Promise<Schedule>;
