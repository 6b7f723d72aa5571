import { useEffect } from "preact/hooks";
import { Problem } from "../api/request";
import { pageAddress } from "../api/root";
import { Configurator } from "../configurator/Configurator";
import { OfflineNotice } from "../configurator/Notices";
import { host, reportToHost } from "../embed/host";
import { translate, words } from "../locale/language";
import { Session } from "../session/session";
import { visit } from "../session/visit";
import { useAnswer } from "../ui/useAnswer";

const share = new URLSearchParams(location.search).get("share") ?? undefined;

export function ProductPage({ catalogue }: { catalogue: string }) {
  const { answer: session, error } = useAnswer(() => open(catalogue), [catalogue]);
  const title = translate(session?.product.value.catalogue.name) || catalogue;
  useEffect(() => session && reportToHost(session), [session]);
  useEffect(() => void (document.title = title), [title]);

  if (session) return <Configurator session={session} />;
  const say = words.value;
  const missing = error instanceof Problem && error.status === 404;
  return (
    <main class="interlude">
      <h1>{error ? (missing ? (share ? say.brokenLink : say.notFound) : error.message) : say.loading}</h1>
      <OfflineNotice />
      {error && !host && <a href={pageAddress("")}>{say.catalogues}</a>}
    </main>
  );
}

/**
 * Each shop that embeds the page has a session of its own, as it is told the id. So has a shared copy, which
 * must not cost the reader what they were working on.
 */
async function open(catalogue: string): Promise<Session> {
  const copy = share !== undefined || visit().copy === true;
  const slot = JSON.stringify([catalogue, host, copy]);
  const session = await Session.open({ catalogue, slot, share });
  if (share) {
    const address = new URL(location.href);
    address.searchParams.delete("share");
    history.replaceState({ copy: true }, "", address);
  }
  return session;
}
