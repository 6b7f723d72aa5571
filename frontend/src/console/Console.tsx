import { BookOpen, Inbox, KeyRound, LogOut, Plus, Send } from "lucide-preact";
import type { Entry } from "../api/admin";
import type { DraftHeading } from "../api/drafts";
import { pageAddress } from "../api/root";
import { Brand } from "../ui/Brand";
import { Failure } from "../ui/Notice";
import { AccessPage } from "./AccessPage";
import { token, useCurrent } from "./admin";
import { AvailabilityPage } from "./availability/AvailabilityPage";
import { CataloguePage } from "./CataloguePage";
import { EditorPage } from "./editor/EditorPage";
import { NewCatalogue } from "./NewCatalogue";
import { DeliveriesPage } from "./orders/DeliveriesPage";
import { OrdersPage } from "./orders/OrdersPage";
import { Preview } from "./Preview";
import { addressOf, route } from "./route";
import { SignIn } from "./SignIn";

export function Console() {
  const [, slug, version, mode] = route.value;
  if (!token.value) return <SignIn />;
  if (slug && mode === "try") return <Preview key={route.value} slug={slug} version={Number(version)} />;
  if (slug && version === "edit") return <EditorPage key={slug} slug={slug} price={route.value.slice(3)} />;
  return <Desk />;
}

function Desk() {
  const [page, slug, version] = route.value;
  const { answer, error } = useCurrent<{ catalogues: Entry[] }>("/admin/catalogues");
  const drafts = useCurrent<{ drafts: DraftHeading[] }>("/admin/drafts").answer?.drafts ?? [];
  const slugs = answer?.catalogues.map((entry) => entry.slug) ?? [];
  const unversioned = answer
    ? drafts.map((draft) => draft.catalogue).filter((each) => !slugs.includes(each))
    : [];
  const here = (is: boolean) => (is ? "page" : undefined);

  return (
    <div class="console">
      <nav aria-label="Console">
        <Brand />
        <a href="#/" aria-current={here(!page)}>
          <Plus /> New catalogue
        </a>
        <ul>
          {answer?.catalogues.map((entry) => (
            <li key={entry.slug}>
              <a href={addressOf(entry.slug)} aria-current={here(entry.slug === slug)}>
                {entry.slug}{" "}
                <span class="hint">
                  {entry.published_version ? `v${entry.published_version}` : "not on sale"}
                </span>
              </a>
            </li>
          ))}
          {unversioned.map((each) => (
            <li key={each}>
              <a href={addressOf(each, "edit")}>
                {each} <span class="hint">draft</span>
              </a>
            </li>
          ))}
        </ul>
        <a href="#/orders" aria-current={here(page === "orders")}>
          <Inbox /> Orders
        </a>
        <a href="#/deliveries" aria-current={here(page === "deliveries")}>
          <Send /> Webhooks and mail
        </a>
        <a href="#/access" aria-current={here(page === "access")}>
          <KeyRound /> Keys and audit log
        </a>
        <a href={pageAddress("docs")}>
          <BookOpen /> API reference
        </a>
        <button type="button" onClick={() => (token.value = "")}>
          <LogOut /> Sign out
        </button>
      </nav>
      <main>
        <Failure error={error} />
        {page === "orders" ? (
          <OrdersPage reference={slug} />
        ) : page === "deliveries" ? (
          <DeliveriesPage />
        ) : slug && version === "availability" ? (
          <AvailabilityPage key={slug} slug={slug} />
        ) : slug ? (
          <CataloguePage
            key={slug}
            slug={slug}
            selected={Number(version)}
            draft={drafts.find((draft) => draft.catalogue === slug)}
          />
        ) : page === "access" ? (
          <AccessPage />
        ) : (
          <NewCatalogue taken={[...slugs, ...unversioned]} />
        )}
      </main>
    </div>
  );
}
