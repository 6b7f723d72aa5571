/** What the page notes in an entry of the browser's history. It outlives a reload. */
interface Visit {
  /** The session came from a share link. */
  copy?: boolean;
  summary?: boolean;
}

export const visit = () => (history.state ?? {}) as Visit;
