import { ArrowLeft } from "lucide-preact";
import type { Diagram } from "../api/admin";
import { Configurator } from "../configurator/Configurator";
import { Session } from "../session/session";
import { Failure } from "../ui/Notice";
import { useAnswer } from "../ui/useAnswer";
import { admin, token, versionsPath } from "./admin";
import { Picture } from "./diagram/Picture";
import { addressOf } from "./route";

/** The customer's page on any ready version, with the live diagram in its panel. */
export function Preview({ slug, version }: { slug: string; version: number }) {
  const { answer: session, error } = useAnswer(
    () => Session.open({ catalogue: slug, draft: { version, token: token.value } }),
    [],
  );
  const banner = (
    <div class="preview-banner">
      <a href={addressOf(slug, version)}>
        <ArrowLeft /> Back to the console
      </a>
      Preview of version {version}
    </div>
  );

  if (!session) {
    return (
      <main class="interlude">
        <h1>{error ? "This version cannot be tried" : "Loading…"}</h1>
        <Failure error={error} />
        {error && banner}
      </main>
    );
  }
  return (
    <Configurator session={session} banner={banner}>
      {!session.product.value.large && <LiveDiagram session={session} />}
    </Configurator>
  );
}

function LiveDiagram({ session }: { session: Session }) {
  const { catalogue, version, revision } = session.state.value;
  const whole = useAnswer(() => admin<Diagram>(`${versionsPath(catalogue)}/${version}/diagram`), []);
  const live = useAnswer(() => session.ask<Diagram>("/diagram"), [revision]);
  return (
    <>
      <Failure error={whole.error ?? live.error} />
      {whole.answer && <Picture whole={whole.answer} live={live.answer} />}
    </>
  );
}
