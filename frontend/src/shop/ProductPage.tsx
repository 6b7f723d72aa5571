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

const [share, market] = ["share", "market"].map(
  (name) => new URLSearchParams(location.search).get(name) ?? undefined,
);

export function ProductPage({ catalogue }: { catalogue: string }) {
  const { answer: session, error } = useAnswer(() => open(catalogue), [catalogue]);
  const title = translate(session?.product.value.catalogue.name) || catalogue;
  useEffect(() => session && reportToHost(session), [session]);
  useEffect(() => void (document.title = title), [title]);

  if (session) return <Configurator session={session} />;
  const say = words.value;
  const missing = error instanceof Problem && (error.status === 404 || error.code === "unknown_market");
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
 * must not cost the reader what they were working on, and so has each market.
 */
async function open(catalogue: string): Promise<Session> {
  const copy = share !== undefined || visit().copy === true;
  const slot = JSON.stringify([catalogue, host, copy, ...(market ? [market] : [])]);
  const session = await Session.open({ catalogue, slot, share, market });
  if (share) {
    const address = new URL(location.href);
    address.searchParams.delete("share");
    history.replaceState({ copy: true }, "", address);
  }
  return session;
}
