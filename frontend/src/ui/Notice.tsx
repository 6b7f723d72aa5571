import { CircleAlert, type LucideIcon } from "lucide-preact";
import type { ComponentChildren } from "preact";

interface Props {
  icon: LucideIcon;
  tone?: "good" | "warning" | "bad";
  role?: "alert" | "status";
  children: ComponentChildren;
}

export function Notice({ icon: Icon, tone, role, children }: Props) {
  return (
    <div class="notice" data-tone={tone} role={role}>
      <Icon />
      {children}
    </div>
  );
}

export function Failure({ error }: { error?: Error }) {
  if (!error) return null;
  return (
    <Notice icon={CircleAlert} tone="bad" role="alert">
      <p>{error.message}</p>
    </Notice>
  );
}
