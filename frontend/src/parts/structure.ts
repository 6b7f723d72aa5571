import type { Catalogue, Named } from "../api/catalogue";
import type { Instance, Part } from "../api/parts";

/** A catalogue's parts and instances, indexed. */
export class Structure {
  /** The instances that the customer has opened or closed. It is kept here, as cards come and go on scrolling. */
  readonly unfolded = new Map<string, boolean>();
  private readonly homes = new Map<string, Instance>();
  private readonly instances = new Map<string, Instance>();
  /** Each part under the first variable that it has, which is where it stands among the others. */
  private readonly beginnings = new Map<string, Part[]>();
  private readonly contents = new Map<string | undefined, Set<string>>();
  private readonly owners = new Map<Instance, Part>();

  /** The copies of a feature show in its tree, and are left out here. */
  constructor({ parts, variables }: Catalogue, isFeature: (id: string) => boolean) {
    const shown = parts.filter(({ id }) => !isFeature(id));
    for (const part of shown) {
      for (const instance of part.instances) {
        this.instances.set(instance.id, instance);
        this.owners.set(instance, part);
        for (const id of instance.variables) this.homes.set(id, instance);
      }
    }
    const placed = new Set<Part>();
    const byId = new Map(shown.map((part) => [part.id, part]));
    const hold = (within: string | undefined, id: string) =>
      this.contents.set(within, (this.contents.get(within) ?? new Set<string>()).add(id));
    for (const { id } of shown.length ? variables : []) {
      hold(this.homes.get(id)?.id, id);
      for (const part of [byId.get(id), ...this.around(id).map((each) => this.owners.get(each))]) {
        if (!part || placed.has(part)) continue;
        placed.add(part);
        hold(part.within, id);
        this.beginnings.set(id, [...(this.beginnings.get(id) ?? []), part]);
      }
    }
  }

  instance(id: string): Instance | undefined {
    return this.instances.get(id);
  }

  /** Its own variables, and those with which the parts inside it begin. */
  idsIn(instance: Instance): string[] {
    return [...(this.contents.get(instance.id) ?? [])];
  }

  homeOf(variable: string): Instance | undefined {
    return this.homes.get(variable);
  }

  /** The instances that hold a variable, from the innermost out. */
  around(variable: string): Instance[] {
    const line = [];
    for (let at = this.homes.get(variable); at; at = this.instances.get(this.owners.get(at)?.within ?? "")) {
      line.push(at);
    }
    return line;
  }

  /** The part that stands where this variable would, among the contents of an instance or of the product. */
  beginningAt(variable: string, within?: Instance): Part | undefined {
    return this.beginnings.get(variable)?.find((part) => part.within === within?.id);
  }

  /** Inside its instance, "Bay 2, width" is just "Width". */
  shortened<Subject extends Named>(subject: Subject, within?: Instance): Subject {
    if (!within) return subject;
    const prefixes = Object.values(within.label ?? {}).map((text) => `${text}, `);
    const shorten = (text: string) => {
      const rest = text.slice(prefixes.find((prefix) => text.startsWith(prefix))?.length ?? 0);
      return rest.charAt(0).toUpperCase() + rest.slice(1);
    };
    const texts = Object.entries(subject.label ?? {}).map(([language, text]) => [language, shorten(text)]);
    return { ...subject, label: Object.fromEntries(texts) as Named["label"] };
  }
}
