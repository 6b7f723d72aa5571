const MOVES: Record<string, number | undefined> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

/**
 * Arrow keys move among a group's radio buttons without choosing, since a choice has consequences, and a
 * blocked value on the way would open its explanation.
 */
export function moveByArrows(event: KeyboardEvent) {
  const move = MOVES[event.key];
  const group = event.currentTarget as HTMLElement;
  if (!move || event.altKey || event.metaKey || event.defaultPrevented) return;
  const radios = [...group.querySelectorAll<HTMLElement>("[role=radio]")].filter(
    (radio) => radio.closest("[role=radiogroup]") === group,
  );
  const at = radios.indexOf(event.target as HTMLElement);
  if (at < 0) return;
  event.preventDefault();
  radios.at((at + move) % radios.length)?.focus();
}
