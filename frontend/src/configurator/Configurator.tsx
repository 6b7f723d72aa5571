import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { translate, words, written } from "../locale/language";
import { Stage } from "../picture/Stage";
import type { Session } from "../session/session";
import { SessionContext, useProduct, useSession } from "./context";
import { Dialogs } from "./Dialogs";
import { sectionsOf } from "./layout";
import { MovesNotice, OfflineNotice, UpgradeNotice } from "./Notices";
import { narrow, Panel } from "./panel/Panel";
import { Results } from "./Results";
import { SectionLinks, Sections } from "./Sections";
import { SummaryPage } from "./SummaryPage";
import { Toolbar } from "./Toolbar";
import { hasNothingLeft, NothingLeft, StrandedNotice } from "./Unavailable";
import { useSummaryStep } from "./useSummaryStep";

interface Props {
  session: Session;
  /** Shown above the toolbar. */
  banner?: ComponentChildren;
  /** Shown in the panel, under the total. */
  children?: ComponentChildren;
}

export function Configurator({ session, banner, children }: Props) {
  const summary = useSummaryStep();
  const { languages } = session.product.value.catalogue;

  useLayoutEffect(() => {
    written.value = languages;
    return () => (written.value = []);
  }, [languages]);

  return (
    <SessionContext value={session}>
      {hasNothingLeft(session.state.value) ? (
        <NothingLeft />
      ) : summary.shown ? (
        <SummaryPage onBack={summary.leave} />
      ) : (
        <Workspace banner={banner}>
          <Panel onSummary={summary.enter}>{children}</Panel>
        </Workspace>
      )}
      <Dialogs />
    </SessionContext>
  );
}

function Workspace({ banner, children }: Pick<Props, "banner" | "children">) {
  const [session, product] = [useSession(), useProduct()];
  const sections = useMemo(() => sectionsOf(product), [product]);
  const query = useSignal("");
  const sought = query.value.trim();
  const description = translate(product.catalogue.description);

  return (
    <div
      class="configurator"
      data-sectioned={sections.length > 1}
      data-pictured={product.catalogue.pictured === true}
    >
      <header>
        <button type="button" class="button skip" onClick={() => document.getElementById("panel")?.focus()}>
          {words.value.skip}
        </button>
        {banner}
        <Toolbar query={query} />
        <OfflineNotice />
        <StrandedNotice />
        <MovesNotice />
      </header>
      <div class="columns">
        {narrow.value && <Stage />}
        {sections.length > 1 && !sought && <SectionLinks sections={sections} />}
        <main aria-busy={session.busy}>
          {!session.opening.draft && <UpgradeNotice />}
          {description && !sought && <p class="introduction">{description}</p>}
          {sought ? <Results query={sought} /> : <Sections sections={sections} />}
        </main>
        {children}
      </div>
    </div>
  );
}
