import { useEffect, useRef, useState } from "preact/hooks";
import { nameOf, translate, words } from "../locale/language";
import { Windowed } from "../ui/Windowed";
import { useProduct } from "./context";
import { Control } from "./fields/Control";
import type { Section } from "./layout";

const anchor = (at: number) => `section-${at}`;
const titleOf = ({ heading }: Section) => (heading ? nameOf(heading) : words.value.general);

export function Sections({ sections }: { sections: Section[] }) {
  const { small } = useProduct();
  return sections.map((section, at) => {
    const description = translate(section.heading?.description);
    const [first] = section.items;
    const itemHeight = first && "type" in first && first.type === "boolean" ? 54 : 140;
    return (
      <section key={at} id={anchor(at)} class="section" tabIndex={-1}>
        <h2 class={section.heading || sections.length > 1 ? undefined : "unseen"}>{titleOf(section)}</h2>
        {description && <p class="description">{description}</p>}
        <Windowed items={section.items} itemHeight={itemHeight} whole={small}>
          {(item) => <Control key={item.id} item={item} />}
        </Windowed>
      </section>
    );
  });
}

export function SectionLinks({ sections }: { sections: Section[] }) {
  const [current, setCurrent] = useState(0);
  const links = useRef<HTMLElement>(null);

  useEffect(() => {
    const top = (at: number) => document.getElementById(anchor(at))?.getBoundingClientRect().top ?? Infinity;
    const follow = () =>
      setCurrent(
        Math.max(
          0,
          sections.findLastIndex((_, at) => top(at) < innerHeight / 3),
        ),
      );
    addEventListener("scroll", follow, { passive: true });
    return () => removeEventListener("scroll", follow);
  }, [sections]);

  useEffect(() => {
    const link = links.current?.children[current] as HTMLElement | undefined;
    links.current?.scrollTo({ left: (link?.offsetLeft ?? 0) - 48, top: (link?.offsetTop ?? 0) - 240 });
  }, [current]);

  const visit = (at: number) => {
    const section = document.getElementById(anchor(at));
    section?.scrollIntoView();
    section?.focus({ preventScroll: true });
  };

  return (
    <nav ref={links} class="section-links" aria-label={words.value.sections}>
      {sections.map((section, at) => (
        <button key={at} type="button" aria-current={at === current} onClick={() => visit(at)}>
          {titleOf(section)}
        </button>
      ))}
    </nav>
  );
}
