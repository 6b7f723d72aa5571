import type { Version } from "../../api/admin";

const TONES = { published: "good", failed: "bad", queued: "warning", compiling: "warning", ready: undefined };

export const isUnderWay = ({ status }: Version) => status === "queued" || status === "compiling";

export function Badge({ version }: { version: Version }) {
  const status = version.published ? "published" : version.status;
  return (
    <span class="badge" data-tone={TONES[status]}>
      {status}
    </span>
  );
}
