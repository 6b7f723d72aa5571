import { BookOpen, Inbox, KeyRound, LogOut, Plus, Send } from "lucide-preact";
import type { Entry } from "../api/admin";
import { pageAddress } from "../api/root";
import { Brand } from "../ui/Brand";
import { Failure } from "../ui/Notice";
import { AccessPage } from "./AccessPage";
import { token, useCurrent } from "./admin";
import { CataloguePage } from "./CataloguePage";
import { DeliveriesPage } from "./orders/DeliveriesPage";
import { OrdersPage } from "./orders/OrdersPage";
import { Preview } from "./Preview";
import { addressOf, route } from "./route";
import { SignIn } from "./SignIn";
import { Upload } from "./Upload";

export function Console() {
  const [, slug, version, mode] = route.value;
  if (!token.value) return <SignIn />;
  if (slug && mode === "try") return <Preview key={route.value} slug={slug} version={Number(version)} />;
  return <Desk />;
}

function Desk() {
  const [page, slug, version] = route.value;
  const { answer, error } = useCurrent<{ catalogues: Entry[] }>("/admin/catalogues");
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
                <span class="hint">{entry.published_version ? `v${entry.published_version}` : "draft"}</span>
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
        ) : slug ? (
          <CataloguePage key={slug} slug={slug} selected={Number(version)} />
        ) : page === "access" ? (
          <AccessPage />
        ) : (
          <>
            <h1>New catalogue</h1>
            <p class="description">
              A file is checked and compiled into a draft. Customers see nothing until you publish it.
            </p>
            <Upload />
          </>
        )}
      </main>
    </div>
  );
}
