import { ArrowLeft, Download, Info, Printer } from "lucide-preact";
import { useEffect, useRef } from "preact/hooks";
import type { Summary } from "../api/session";
import { language, translate, words } from "../locale/language";
import { OrderButton } from "../order/OrderButton";
import { Scene } from "../picture/Scene";
import { BomTable } from "../parts/BomTable";
import { download } from "../ui/download";
import { Failure, Notice } from "../ui/Notice";
import { useAnswer } from "../ui/useAnswer";
import { useTask } from "../ui/useTask";
import { useSession } from "./context";
import { Total } from "./panel/Total";
import { useLift } from "./panel/useLift";
import { stillNeeded } from "./required";
import { SummaryTable } from "./SummaryTable";

export function SummaryPage({ onBack }: { onBack: () => void }) {
  const session = useSession();
  const { catalogue, version, revision, required = [] } = session.state.value;
  const say = words.value;
  const heading = useRef<HTMLHeadingElement>(null);
  const { answer: summary, error } = useAnswer(() => session.ask<Summary>("/summary"), [revision]);
  const saving = useTask();
  useLift();
  useEffect(() => heading.current?.focus(), []);

  const save = () => {
    const call = { query: { format: "csv", language: language.value }, token: session.opening.draft?.token };
    saving.run(() => download(`${catalogue}.csv`, session.path("/summary"), call));
  };

  return (
    <main class="summary">
      <div class="buttons">
        <button type="button" class="button quiet" onClick={onBack}>
          <ArrowLeft /> {say.back}
        </button>
        <button type="button" class="button" onClick={save}>
          <Download /> {say.download}
        </button>
        <button type="button" class="button" onClick={() => print()}>
          <Printer /> {say.print}
        </button>
      </div>
      <article class="sheet">
        <h1 ref={heading} tabIndex={-1}>
          {translate(session.product.value.catalogue.name) || catalogue}
        </h1>
        <p class="description">
          {say.summary} · {new Date().toLocaleDateString(undefined, { dateStyle: "medium" })} ·{" "}
          {say.version(version)}
        </p>
        <Failure error={error ?? saving.error} />
        {summary?.picture && (
          <div class="stage">
            <Scene scene={summary.picture} name={say.picture} />
          </div>
        )}
        {summary && !summary.complete && (
          <Notice icon={Info}>
            <p>{say.proposal}</p>
          </Notice>
        )}
        {summary && <SummaryTable summary={summary} />}
        {summary && <BomTable lines={summary.bom} totals={summary.bom_totals} />}
      </article>
      {!session.opening.draft && (
        <div class="bar">
          <Total />
          {required.length ? (
            <button type="button" class="button primary order-button" onClick={onBack}>
              {stillNeeded(session.product.value, required)}
            </button>
          ) : (
            <OrderButton />
          )}
        </div>
      )}
    </main>
  );
}
