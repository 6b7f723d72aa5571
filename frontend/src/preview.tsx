/** The frame beside the editor: the customer's page on the latest revision of a draft that compiles. */

import { effect, signal } from "@preact/signals";
import { render } from "preact";
import { draftPath } from "./api/drafts";
import { Problem } from "./api/request";
import type { State } from "./api/session";
import { Configurator } from "./configurator/Configurator";
import { admin, token } from "./console/admin";
import { listen, type ToEditor, type ToFrame } from "./console/editor/messages";
import { language } from "./locale/language";
import { Session } from "./session/session";
import "./styles/configurator.css";
import { Failure } from "./ui/Notice";
import { asError } from "./ui/useAnswer";

const session = signal<Session | null>(null);
const failure = signal<Error | undefined>(undefined);
const revisionOf = (shown: Session | null) => -(shown?.state.value.version ?? 0);

/** The author's choices go along, as far as they still fit. */
async function show({ slug }: ToFrame) {
  const choices = session.value?.state.value.choices.filter((choice) => !("completed" in choice)) ?? [];
  try {
    const { id, version } = await admin<State>(`${draftPath(slug)}/sessions`, { body: { choices } });
    const opened = await Session.open({
      catalogue: slug,
      resume: id,
      draft: { version, token: token.value },
    });
    if (revisionOf(opened) > revisionOf(session.value)) session.value = opened;
    failure.value = undefined;
  } catch (error) {
    // The editor shows a draft's errors itself.
    if (!(error instanceof Problem && error.code === "draft_has_errors")) failure.value = asError(error);
  }
}

function Preview() {
  return (
    <>
      <Failure error={failure.value} />
      {session.value && <Configurator session={session.value} />}
    </>
  );
}

listen<ToFrame>(
  () => parent,
  (message) => void show(message),
);
effect(() => void (document.documentElement.lang = language.value));
effect(() => {
  const assigned =
    session.value?.state.value.choices.flatMap((choice) => (choice.op === "assign" ? choice : [])) ?? [];
  const choices = Object.fromEntries(assigned.map(({ variable, value }) => [variable, value]));
  parent.postMessage({ revision: revisionOf(session.value), choices } satisfies ToEditor, location.origin);
});
render(<Preview />, document.body);
