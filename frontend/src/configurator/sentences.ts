/** Rules that have no message, put into words from the labels of what they speak of. */

import { NOT_APPLICABLE, type Variable } from "../api/catalogue";
import type { CitedRule, Fact, Facts, Gist, Run } from "../api/session";
import { nameOf, words } from "../locale/language";
import type { Product } from "../session/product";
import { boundsHint, valueName, variableName } from "./wording";

const MOST_NAMES = 6;

/**
 * None for a rule that tells a shopper nothing, such as that a tree has a root. Of a rule that says several
 * things, those that speak of the `disputed` variables.
 */
export function sentencesOf(product: Product, { id, gist }: CitedRule, disputed: string[]): string[] {
  if (!gist) return [ofGroups(product, id)].filter(Boolean);
  const isDisputed = (variable: string) => disputed.includes(variable);
  const wholly = gist.filter((each) => spokenOf(each).every(isDisputed));
  const partly = gist.filter((each) => spokenOf(each).some(isDisputed));
  const telling = [wholly, partly].find((some) => some.length) ?? gist;
  return telling.map((each) => ofGist(product, each)).filter(Boolean);
}

const spokenOf = ({ given, then, variables }: Gist) => [
  ...variables,
  ...[...given.of, ...then.of].map((fact) => fact.variable),
];

function ofGist(product: Product, gist: Gist): string {
  const { kind, given, then } = gist;
  const say = words.value.rule;
  const spoken = spokenOf(gist);
  const shown = spoken.map((id) => product.variable(id)).filter(({ hidden }) => !hidden);
  const names = [...new Set(shown.map((variable) => subjectOf(product, variable)))];
  const clauses = ({ of, any }: Facts, mood: typeof say.is) =>
    of.map((fact) => mood(...statement(product, fact))).join(any ? say.or : say.and);

  if (kind === "different")
    return names.length > MOST_NAMES ? say.once : say.different(listed(names, say.and));
  if (kind === "combination" || shown.length < spoken.length)
    return names.length > 1 ? say.combination(listed(names, say.and)) : "";
  if (kind === "applies") return say.applies(names[0] ?? "", clauses(given, say.is));
  const demand = clauses(then, say.must);
  return given.of.length ? say.provided(demand, clauses(given, say.is)) : `${demand}.`;
}

/** The rules of a set's bounds and of a feature tree are named after their group or their feature. */
function ofGroups(product: Product, rule: string): string {
  const say = words.value.rule;
  const [, id = ""] = /^(?:set|tree):(.*)/s.exec(rule) ?? [];
  const group = product.catalogue.groups.find((each) => each.id === id);
  if (group && boundsHint(group)) {
    return say.bounds(
      say.quoted(nameOf(group.parent ? product.variable(group.parent) : group)),
      boundsHint(group),
    );
  }
  const { parent, kind } = product.groupOf(id) ?? {};
  if (
    !parent ||
    product
      .lineage(parent)
      .slice(0, -1)
      .every((each) => isMandatory(product, each))
  )
    return "";
  const [part, whole] = [id, parent].map((each) => say.quoted(nameOf(product.variable(each)))) as Run;
  return kind === "mandatory" ? say.together(part, whole) : say.onlyWith(part, whole);
}

const isMandatory = (product: Product, feature: string) => product.groupOf(feature)?.kind === "mandatory";

const subjectOf = (product: Product, variable: Variable) =>
  words.value.rule.quoted(variableName(product, variable));

/** A subject, what is said of it, and whether that is denied. Of two ways to say it, the shorter one. */
function statement(product: Product, { variable: id, values, ranges }: Fact): [string, string, boolean] {
  const say = words.value.rule;
  const variable = product.variable(id);
  const subject = subjectOf(product, variable);
  const named = values.filter((value) => value !== NOT_APPLICABLE);
  const others = (variable.values ?? []).map((value) => value.id).filter((each) => !values.includes(each));
  const lacking = others.filter((value) => value !== NOT_APPLICABLE);
  const quote = (ids: string[]) =>
    listed(
      ids.map((each) => say.quoted(valueName(variable, each))),
      say.or,
    );

  if (variable.type === "boolean") return [subject, say.selected, !named.includes("true")];
  if (!named.length && !ranges.length) return [subject, say.selected, true];
  if (variable.type === "number") {
    const spans = ranges.map((run) => span(variable, run));
    return [subject, listed(spans, say.or), false];
  }
  if (!lacking.length) return [subject, say.selected, false];
  return lacking.length < named.length ? [subject, quote(lacking), true] : [subject, quote(named), false];
}

function span(variable: Variable, [low, high]: Run): string {
  const say = words.value.rule;
  const [from, to] = [valueName(variable, low), valueName(variable, high)];
  if (low === high) return from;
  if (low === variable.min) return high === variable.max ? say.selected : say.atMost(to);
  return high === variable.max ? say.atLeast(from) : say.between(from, to);
}

function listed(names: string[], last: string): string {
  if (names.length > MOST_NAMES) return `${names.slice(0, MOST_NAMES - 1).join(", ")} …`;
  return [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(last);
}
