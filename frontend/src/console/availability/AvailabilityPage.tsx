import { CircleCheck } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Effects, Unavailability } from "../../api/availability";
import type { Catalogue } from "../../api/catalogue";
import { request, respond } from "../../api/request";
import { sentence, valuePhrase } from "../../configurator/wording";
import { Product } from "../../session/product";
import "../../styles/availability.css";
import { Failure, Notice } from "../../ui/Notice";
import { useAnswer } from "../../ui/useAnswer";
import { useTask } from "../../ui/useTask";
import { admin, token } from "../admin";
import { Card } from "../Card";
import { inBothWays } from "../instances";
import { addressOf } from "../route";
import { Table } from "../Table";
import { timeText } from "../wording";
import { Consequences } from "./Consequences";
import { EntryForm } from "./EntryForm";

interface Stored {
  list: Unavailability[];
  revision: number;
}

/** A proxy may have added to the tag, but it begins with the number. */
async function stored(answer: Response): Promise<Stored> {
  const { unavailable } = (await answer.json()) as { unavailable: Unavailability[] };
  const list = unavailable.flatMap((entry) => entry.values.map((value) => ({ ...entry, values: [value] })));
  return { list, revision: Number(/\d+/.exec(answer.headers.get("ETag") ?? "")?.[0]) };
}

export function AvailabilityPage({ slug }: { slug: string }) {
  const path = `/catalogues/${encodeURIComponent(slug)}`;
  const { answer, error } = useAnswer(async () => {
    const catalogue = await request<Catalogue>(path);
    const found = await stored(await respond(`${path}/availability`, { token: token.value }));
    return { product: new Product({ ...catalogue, variables: inBothWays(catalogue) }), found };
  }, [slug]);

  return (
    <>
      <h1>
        Availability of <a href={addressOf(slug)}>{slug}</a>
      </h1>
      <p class="description">
        What is sold out or out of season is offered to nobody, and neither is anything that needs it. This
        holds from the moment that you save, also for customers who have already begun.
      </p>
      <Failure error={error} />
      {answer && <Editor path={`${path}/availability`} {...answer} />}
    </>
  );
}

function Editor({ path, product, found }: { path: string; product: Product; found: Stored }) {
  const [saved, setSaved] = useState(found);
  const [list, setList] = useState(found.list);
  const { run, running, error } = useTask();
  const body = { unavailable: list };
  const preview = useAnswer(
    async () => ({ list, ...(await admin<Effects>(`${path}/preview`, { body })) }),
    [list],
  );
  const changed = list !== saved.list;

  const save = async () => {
    const call = { method: "PUT", body, token: token.value, revision: saved.revision } as const;
    setSaved({ list, revision: (await stored(await respond(path, call))).revision });
  };
  const row = (entry: Unavailability) => {
    const name = sentence(valuePhrase(product, entry.variable, entry.values[0] ?? ""));
    return [
      name,
      entry.from ? timeText(entry.from) : "Now",
      entry.until ? timeText(entry.until) : "Further notice",
      <button
        key="drop"
        type="button"
        class="link"
        onClick={() => setList(list.filter((each) => each !== entry))}
      >
        Make available<span class="unseen"> {name}</span>
      </button>,
    ];
  };

  return (
    <div class="availability">
      <Card title="Not available">
        {list.length ? (
          <Table columns={["Value", "From", "Until", "Change"]} rows={list.map(row)} />
        ) : (
          <p class="description">Everything is available.</p>
        )}
        <EntryForm product={product} onAdd={(entry) => setList([...list, entry])} />
        <Failure error={preview.error} />
      </Card>
      {!preview.error && preview.answer && <Consequences product={product} {...preview.answer} />}
      <Failure error={error} />
      {changed ? (
        <div class="buttons">
          <button
            type="button"
            class="button primary"
            disabled={running || preview.answer?.list !== list}
            onClick={() => run(save)}
          >
            Save
          </button>
          <button type="button" class="button" onClick={() => setList(saved.list)}>
            Discard the changes
          </button>
        </div>
      ) : (
        saved !== found && (
          <Notice icon={CircleCheck} tone="good" role="status">
            <p>Saved. Customers see it with their next click.</p>
          </Notice>
        )
      )}
    </div>
  );
}
