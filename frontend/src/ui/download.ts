import { type Call, respond } from "../api/request";

/** A plain link could carry no token. */
export async function download(filename: string, path: string, call?: Call) {
  const href = URL.createObjectURL(await (await respond(path, call)).blob());
  Object.assign(document.createElement("a"), { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
