import type { Choice, State } from "./session";

export interface UnavailableValues {
  variable: string;
  values: string[];
}

/** The state of a session whose choices may need something that has become unavailable. */
export interface Stranded extends State {
  unavailable?: UnavailableValues[];
  set_aside?: Choice[];
  nothing_left?: boolean;
}

export interface Unavailability extends UnavailableValues {
  from?: string;
  until?: string;
}

export interface Effect {
  from: string | null;
  until: string | null;
  market: string | null;
  nothing_left: boolean;
  count: string | null;
  count_before: string | null;
  also: UnavailableValues[];
}

export interface Effects {
  unavailable: Unavailability[];
  effects: Effect[];
  whole: boolean;
}
