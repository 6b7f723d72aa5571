import { pageAddress } from "./root";

export const API = pageAddress("api/v1");

/** An RFC 9457 problem document: the server answered, and the answer was no. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    readonly body: { code?: string; title?: string; detail?: string; neighbours?: string[] },
    readonly retryAfter = 0,
  ) {
    super(body.detail ?? body.title ?? `The server answered ${status}.`);
  }

  get code() {
    return this.body.code;
  }
}

export interface Call {
  method?: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  query?: Record<string, string | number | boolean | null | undefined>;
  body?: object;
  token?: string;
  idempotencyKey?: string;
  /** The one that the request is meant for. */
  revision?: number;
  /** A revision that need not be sent again. */
  known?: number;
  timeout?: number;
  signal?: AbortSignal;
}

export async function respond(path: string, call: Call = {}): Promise<Response> {
  const { body, method = body ? "POST" : "GET", query = {}, token, idempotencyKey, revision, timeout } = call;
  const search = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) if (value) search.set(name, String(value));
  const json = body && !(body instanceof FormData);
  const response = await fetch(`${API}${path}?${search}`, {
    method,
    body: json ? JSON.stringify(body) : body,
    headers: {
      ...(json && { "Content-Type": "application/json" }),
      ...(token && { Authorization: `Bearer ${token}` }),
      ...(idempotencyKey && { "Idempotency-Key": idempotencyKey }),
      ...(revision !== undefined && { "If-Match": `"${revision}"` }),
      ...(call.known !== undefined && { "If-None-Match": `"${call.known}"` }),
    },
    signal: timeout ? AbortSignal.timeout(timeout) : call.signal,
  });
  if (response.ok) return response;
  const problem = (await response.json().catch(() => ({}))) as Problem["body"]; // A proxy may answer in HTML.
  throw new Problem(response.status, problem, Number(response.headers.get("Retry-After")) || 0);
}

export async function request<Answer>(path: string, call?: Call): Promise<Answer> {
  return (await (await respond(path, call)).json()) as Answer;
}

/** Whether the same request may succeed later. `fetch` reports a broken connection as a TypeError. */
export function isPassing(error: unknown): boolean {
  if (!(error instanceof Problem)) return error instanceof TypeError || error instanceof DOMException;
  const lasting = error.code === "unproved" || error.code === "too_many_actions";
  return [408, 429, 502, 503, 504].includes(error.status) && !lasting;
}
