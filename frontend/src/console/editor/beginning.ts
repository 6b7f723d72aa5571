import type { Entry } from "../../api/admin";
import { type DraftHeading, draftPath } from "../../api/drafts";
import { Problem } from "../../api/request";
import { admin } from "../admin";

/**
 * Sees to it that there is a draft, and tells whether the catalogue has versions. A draft that nobody has
 * touched follows what is published, so that an upload or a rollback is not undone by the next small change.
 */
export async function ensureDraft(slug: string): Promise<boolean> {
  const [{ catalogues }, { drafts }] = await Promise.all([
    admin<{ catalogues: Entry[] }>("/admin/catalogues"),
    admin<{ drafts: DraftHeading[] }>("/admin/drafts"),
  ]);
  const entry = catalogues.find((each) => each.slug === slug);
  const draft = drafts.find((each) => each.catalogue === slug);
  const version = entry?.published_version ?? entry?.latest_version;
  if (version && (!draft || (!draft.edited && draft.base !== version))) {
    await admin(draftPath(slug), { method: "POST", query: { version }, revision: draft?.revision }).catch(
      unlessOvertaken,
    );
  }
  return Boolean(entry);
}

function unlessOvertaken(error: unknown) {
  if (!(error instanceof Problem && [409, 412].includes(error.status))) throw error;
}
