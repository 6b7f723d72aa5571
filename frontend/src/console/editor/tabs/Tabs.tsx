import { useState } from "preact/hooks";
import { useDraft, useSought } from "../model/draft";
import { fieldsOf } from "../model/json";
import { pathOf, scopeOf } from "../model/names";
import { anyText } from "../model/texts";
import { OptionsTab } from "./OptionsTab";
import { ProductTab } from "./ProductTab";
import { RecordsTab } from "./RecordsTab";
import { RulesTab } from "./RulesTab";
import { Select } from "./SentenceForm";

const TABS = ["variables", "rules", "prices", "", "computed", "parts", "picture", "bom", "tests"];

/** The same tabs serve the product and each of its parts, as far as the schema gives a part those fields. */
export function Tabs() {
  const draft = useDraft();
  const [chosen, choose] = useState({ scope: "", tab: "variables" });
  const parts = Object.keys(fieldsOf(draft.get(["parts"])));
  const sought = draft.sought.value;
  const scope = sought ? scopeOf(sought) : parts.includes(chosen.scope) ? chosen.scope : "";
  const path = pathOf(scope);
  const fields = draft.schema.fields(scope ? draft.schema.field(undefined, "parts")?.record : undefined);
  const rest = fields.filter(({ name }) => !TABS.includes(name));
  const wanted = sought ? String(sought[path.length]) : chosen.tab;
  const field = fields.find(({ name }) => name === wanted && TABS.includes(name));
  const tab = field?.name ?? "";
  if (tab !== chosen.tab || scope !== chosen.scope) choose({ scope, tab });
  useSought([], () => undefined); // a place that has no control

  const Tab = tab === "variables" ? OptionsTab : tab === "rules" ? RulesTab : RecordsTab;
  return (
    <>
      <nav class="tabs" aria-label="Sides of the product">
        {TABS.map((name) => {
          const within = name ? fields.filter((each) => each.name === name) : rest;
          const findings = within.flatMap((each) => draft.findings([...path, each.name]));
          const errors = findings.filter(({ severity }) => severity === "error").length;
          return (
            within.length > 0 && (
              <button
                key={name}
                type="button"
                aria-current={name === tab}
                onClick={() => choose({ scope, tab: name })}
              >
                {name ? within[0]?.title : scope ? "Part" : "Product"}
                {findings.length > 0 && (
                  <span class="badge" data-tone={errors ? "bad" : "warning"}>
                    {errors || findings.length}
                  </span>
                )}
              </button>
            )
          );
        })}
      </nav>
      <div class="tab" key={`${scope} ${tab}`}>
        {parts.length > 0 && (
          <div class="sentence">
            Editing
            <Select
              label="Editing"
              items={[
                { id: "", label: "The whole product" },
                ...parts.map((id) => ({
                  id,
                  label: `Each ${anyText(draft.get(["parts", id, "label"])) || id}`,
                })),
              ]}
              value={scope}
              onChange={(id) => choose({ scope: id, tab: "variables" })}
            />
          </div>
        )}
        {field ? (
          <Tab path={[...path, field.name]} field={field} />
        ) : (
          <ProductTab path={path} fields={rest} />
        )}
      </div>
    </>
  );
}
