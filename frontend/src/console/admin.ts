import { effect, signal } from "@preact/signals";
import type { Version } from "../api/admin";
import { type Call, Problem, request } from "../api/request";
import { download } from "../ui/download";
import { useAnswer } from "../ui/useAnswer";

const KEY = "viable:token";

/** Kept for this tab only. Empty when signed out. */
export const token = signal(sessionStorage.getItem(KEY) ?? "");
effect(() => (token.value ? sessionStorage.setItem(KEY, token.value) : sessionStorage.removeItem(KEY)));

/** Goes up whenever the server may have something new to say. */
export const epoch = signal(0);

export function refresh() {
  epoch.value++;
}

export async function admin<Answer>(path: string, call?: Call): Promise<Answer> {
  try {
    return await request<Answer>(path, { ...call, token: token.value });
  } catch (error) {
    if (error instanceof Problem && error.status === 401) token.value = "";
    throw error;
  }
}

/** For what can change. */
export const useCurrent = <Answer>(path: string) => useAnswer(() => admin<Answer>(path), [path, epoch.value]);

export const save = (filename: string, path: string, query?: Call["query"]) =>
  download(filename, path, { query, token: token.value });

export const versionsPath = (slug: string) => `/catalogues/${encodeURIComponent(slug)}/versions`;

export const versionPath = ({ catalogue, version }: Version) => `${versionsPath(catalogue)}/${version}`;
