import type { ComponentChildren } from "preact";

export function Card({ id, title, children }: { id?: string; title: string; children: ComponentChildren }) {
  return (
    <section id={id} class="card">
      <h2>{title}</h2>
      {children}
    </section>
  );
}
