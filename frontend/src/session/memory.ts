/** What outlives a reload. A browser may refuse storage, above all to a frame; the page then does without. */

export function recall<Stored>(key: string): Stored | null {
  try {
    return JSON.parse(localStorage.getItem(`viable:${key}`) ?? "null") as Stored | null;
  } catch {
    return null;
  }
}

export function remember(key: string, stored: unknown) {
  try {
    localStorage.setItem(`viable:${key}`, JSON.stringify(stored));
  } catch {
    // Refused, or full.
  }
}
