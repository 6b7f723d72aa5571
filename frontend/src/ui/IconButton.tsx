import type { LucideIcon } from "lucide-preact";

interface Props {
  icon: LucideIcon;
  label: string;
  onClick: () => void;
  /** Unlike `disabled`, this lets the button keep the focus. */
  idle?: boolean;
}

export function IconButton({ icon: Icon, label, onClick, idle }: Props) {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      aria-disabled={idle}
      onClick={idle ? undefined : onClick}
    >
      <Icon />
    </button>
  );
}
