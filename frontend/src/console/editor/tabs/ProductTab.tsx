import { useState } from "preact/hooks";
import type { Path } from "../../../api/drafts";
import { languageName } from "../../../locale/language";
import { Findings } from "../Findings";
import { useDraft } from "../model/draft";
import { fieldsOf, isFields, startsWith } from "../model/json";
import type { Field } from "../model/schema";
import { anyText } from "../model/texts";
import { RecordForm } from "../RecordForm";
import { Select } from "./SentenceForm";

const LANGUAGES = "en de fr es it nl pl pt sv da nb fi cs hu ro tr uk ja ko zh".split(" ");

/** All that has no tab of its own. */
export function ProductTab({ path, fields }: { path: Path; fields: Field[] }) {
  const draft = useDraft();
  const findings = draft
    .findings(path)
    .filter((each) => fields.some(({ name }) => startsWith(each.path, [...path, name])));
  return (
    <>
      <section class="card">
        <RecordForm {...{ path, fields }} owner={path.length ? "the part" : "the product"} />
        <Findings findings={findings} />
      </section>
      {!path.length && <Languages />}
    </>
  );
}

/** The product's name keeps a language in the document, until other texts have it too. */
function Languages() {
  const draft = useDraft();
  const [first = "", ...others] = draft.languages.value;
  const [original, setOriginal] = useState("en");
  const [picked, setPicked] = useState("");
  const items = (taken: string[]) =>
    LANGUAGES.filter((id) => !taken.includes(id)).map((id) => ({ id, label: languageName(id) }));
  const free = items([first || original, ...others]);
  const language = (free.find(({ id }) => id === picked) ?? free[0])?.id ?? "";

  const add = () => {
    const name = draft.get(["name"]);
    const text = anyText(name, first) || draft.slug;
    const written = Object.entries(isFields(name) ? fieldsOf(name) : {}).filter(([key]) => key);
    draft.set(["name"], { [first || original]: text, ...Object.fromEntries(written), [language]: text });
  };
  return (
    <section class="card">
      <h2>Languages</h2>
      <p class="description">Each language adds a column beside every name, description and message.</p>
      <div class="sentence">
        Written in{" "}
        {first ? (
          [first, ...others].map(languageName).join(", ")
        ) : (
          <Select
            label="Language of the texts"
            items={items(others)}
            value={original}
            onChange={setOriginal}
          />
        )}
        <Select label="Language to add" items={free} value={language} onChange={setPicked} />
        <button type="button" class="button" disabled={!language} onClick={add}>
          Add language
        </button>
      </div>
    </section>
  );
}
