import { ArrowRight } from "lucide-preact";
import type { Listing } from "../api/catalogue";
import { pageAddress } from "../api/root";
import { OfflineNotice } from "../configurator/Notices";
import { translate, words } from "../locale/language";
import { Cover } from "../picture/Cover";
import { insist } from "../session/connection";
import { Brand } from "../ui/Brand";
import { Failure } from "../ui/Notice";
import { useAnswer } from "../ui/useAnswer";

export function StartPage() {
  const { answer, error } = useAnswer(() => insist<{ catalogues: Listing[] }>("/catalogues"), []);
  const catalogues = answer?.answer.catalogues;
  const say = words.value;

  return (
    <div class="start">
      <header>
        <Brand />
        <a href={pageAddress("admin")}>{say.openConsole}</a>
      </header>
      <main>
        <h1>{say.catalogues}</h1>
        <OfflineNotice />
        <Failure error={error} />
        {catalogues?.length === 0 && <p class="description">{say.noCatalogues}</p>}
        <ul class="products">
          {catalogues?.map(({ slug, name, description }) => (
            <li key={slug}>
              <a href={pageAddress(`c/${encodeURIComponent(slug)}`)}>
                <Cover slug={slug} />
                <h2>{translate(name) || slug}</h2>
                <p class="description">{translate(description)}</p>
                <span>
                  {say.configure} <ArrowRight />
                </span>
              </a>
            </li>
          ))}
        </ul>
      </main>
    </div>
  );
}
