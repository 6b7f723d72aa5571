import { useSignal } from "@preact/signals";
import { KeyRound } from "lucide-preact";
import type { Receiver } from "../../api/orders";
import { respond } from "../../api/request";
import { Dialog } from "../../ui/Dialog";
import { Failure, Notice } from "../../ui/Notice";
import { useTask } from "../../ui/useTask";
import { admin, refresh, token, useCurrent } from "../admin";
import { Card } from "../Card";
import { Table } from "../Table";
import { Deliveries } from "./Deliveries";
import { capital } from "./Select";

const PATH = "/admin/receivers";

export function DeliveriesPage() {
  return (
    <>
      <h1>Webhooks and mail</h1>
      <p class="description">Each new order is sent to every receiver, and tried again for three days.</p>
      <Receivers />
      <Deliveries />
    </>
  );
}

function Receivers() {
  const { answer, error } = useCurrent<{ receivers: Receiver[]; mail: boolean }>(PATH);
  const [typed, task] = [useSignal(""), useTask()];
  const [made, doomed] = [useSignal<Receiver | null>(null), useSignal<Receiver | null>(null)];
  const invitation = answer?.mail ? "Webhook URL or mail address" : "Webhook URL";

  const add = (event: Event) => {
    event.preventDefault();
    const address = typed.value.trim();
    const kind = address.includes("@") && !address.includes("://") ? "mail" : "webhook";
    task.run(async () => {
      made.value = await admin<Receiver>(PATH, { body: { kind, address } });
      typed.value = "";
      refresh();
    });
  };
  const remove = () => {
    const path = `${PATH}/${doomed.value?.id ?? ""}`;
    doomed.value = made.value = null;
    task.run(() => respond(path, { method: "DELETE", token: token.value }).then(refresh));
  };
  const cellsOf = (receiver: Receiver) => [
    capital(receiver.kind),
    receiver.address,
    <button key="remove" type="button" class="link" onClick={() => (doomed.value = receiver)}>
      Remove<span class="unseen"> {receiver.address}</span>
    </button>,
  ];

  return (
    <Card title="Receivers">
      {answer?.receivers.length === 0 ? (
        <p class="description">Nobody is told of new orders yet.</p>
      ) : (
        <Table columns={["Kind", "Address", "Action"]} rows={answer?.receivers.map(cellsOf) ?? []} />
      )}
      <form class="buttons new-receiver" onSubmit={add}>
        <span class="input">
          <input
            required
            aria-label={invitation}
            placeholder={invitation}
            value={typed.value}
            onInput={(event) => (typed.value = event.currentTarget.value)}
          />
        </span>
        <button class="button">Add receiver</button>
      </form>
      {answer && !answer.mail && (
        <p class="hint">For mail, start the service with VIABLE_SMTP_URL and VIABLE_MAIL_FROM.</p>
      )}
      <Failure error={error ?? task.error} />
      {made.value?.secret && (
        <Notice icon={KeyRound} tone="good" role="status">
          <p>
            Its messages are signed with this secret, which is shown only this once:{" "}
            <code>{made.value.secret}</code>
          </p>
        </Notice>
      )}
      {doomed.value && (
        <Dialog title="Remove this receiver?" onClose={() => (doomed.value = null)}>
          <p>
            {doomed.value.address} hears of no further order, not even of those that are still on their way.
          </p>
          <button type="button" class="button primary" onClick={remove}>
            Remove the receiver
          </button>
        </Dialog>
      )}
    </Card>
  );
}
