import { useSignal } from "@preact/signals";
import { KeyRound } from "lucide-preact";
import type { AuditEntry, Key } from "../api/admin";
import { respond } from "../api/request";
import { Dialog } from "../ui/Dialog";
import { Failure, Notice } from "../ui/Notice";
import { useTask } from "../ui/useTask";
import { admin, refresh, token, useCurrent } from "./admin";
import { Card } from "./Card";
import { Table } from "./Table";
import { useMore } from "./useMore";
import { timeText } from "./wording";

const RIGHTS = new Map([
  ["", "Everything"],
  ["orders", "Read orders"],
  ["availability", "Set availability"],
  ["availability orders", "Read orders and set availability"],
]);

export function AccessPage() {
  return (
    <>
      <h1>Keys and audit log</h1>
      <Keys />
      <Audit />
    </>
  );
}

function Keys() {
  const { answer, error } = useCurrent<{ keys: Key[] }>("/admin/keys");
  const name = useSignal("");
  const scopes = useSignal("");
  const made = useSignal<{ name: string; token: string } | null>(null);
  const doomed = useSignal<string | null>(null);
  const task = useTask();

  const create = (event: Event) => {
    event.preventDefault();
    task.run(async () => {
      made.value = await admin("/admin/keys", {
        body: { name: name.value, scopes: scopes.value ? scopes.value.split(" ") : null },
      });
      name.value = "";
      refresh();
    });
  };
  const revoke = () => {
    const path = `/admin/keys/${encodeURIComponent(doomed.value ?? "")}`;
    doomed.value = null;
    task.run(() => respond(path, { method: "DELETE", token: token.value }).then(refresh));
  };
  const status = ({ name, revoked_at }: Key) =>
    revoked_at ? (
      `Revoked ${timeText(revoked_at)}`
    ) : (
      <button type="button" class="link" onClick={() => (doomed.value = name)}>
        Revoke<span class="unseen"> {name}</span>
      </button>
    );

  return (
    <Card title="Admin keys">
      <Table
        columns={["Name", "May do", "Made", "Status"]}
        rows={
          answer?.keys.map((key) => [
            key.name,
            RIGHTS.get(key.scopes?.join(" ") ?? ""),
            timeText(key.created_at),
            status(key),
          ]) ?? []
        }
      />
      <form class="buttons" onSubmit={create}>
        <span class="input">
          <input
            required
            aria-label="Name of a new key"
            placeholder="Name of a new key"
            value={name.value}
            onInput={(event) => (name.value = event.currentTarget.value)}
          />
        </span>
        <select
          class="button"
          aria-label="What it may do"
          value={scopes.value}
          onChange={(event) => (scopes.value = event.currentTarget.value)}
        >
          {[...RIGHTS].map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
        <button class="button">Make a key</button>
      </form>
      <Failure error={error ?? task.error} />
      {made.value && (
        <Notice icon={KeyRound} tone="good" role="status">
          <p>
            The token of {made.value.name} is shown only this once: <code>{made.value.token}</code>
          </p>
        </Notice>
      )}
      {doomed.value && (
        <Dialog title={`Revoke ${doomed.value}?`} onClose={() => (doomed.value = null)}>
          <p>Whoever uses this key is locked out at once. This cannot be undone.</p>
          <button type="button" class="button primary" onClick={revoke}>
            Revoke the key
          </button>
        </Dialog>
      )}
    </Card>
  );
}

function Audit() {
  const { answer, error } = useCurrent<{ entries: AuditEntry[] }>("/admin/audit");
  const { shown, more } = useMore(answer?.entries ?? [], 20);
  return (
    <Card title="Audit log">
      <Failure error={error} />
      <Table
        columns={["When", "Who", "Action", "Catalogue"]}
        rows={shown.map(({ at, actor, action, subject, catalogue, version }) => [
          timeText(at),
          actor,
          subject ? `${action} ${subject}` : action,
          catalogue && (version ? `${catalogue} v${version}` : catalogue),
        ])}
      />
      {more}
    </Card>
  );
}
