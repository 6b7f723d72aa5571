import { Download, Play } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Version } from "../../api/admin";
import { Failure } from "../../ui/Notice";
import { useAnswer } from "../../ui/useAnswer";
import { useTask } from "../../ui/useTask";
import { admin, refresh, save, versionPath } from "../admin";
import { DiagramCard } from "../diagram/DiagramCard";
import { addressOf } from "../route";
import { SheetsCard } from "../sheets/SheetsCard";
import { Badge, isUnderWay } from "./Badge";
import { BomCard } from "./BomCard";
import { Cautions } from "./Cautions";
import { ChangesCard } from "./ChangesCard";
import { DiagnosticsCard } from "./DiagnosticsCard";
import { EditFromHere } from "./EditFromHere";
import type { Overview } from "./naming";
import { EmbedCard, ProductCard, RulesCard } from "./ProductCards";
import { StatisticsCard } from "./StatisticsCard";

/** Other tools' files have no export. What a zip holds is not known here, so there the server decides. */
const FOREIGN = /\.(uvl|coom|xml|dimacs|cnf|viable)$/i;

export const isEditable = ({ filename }: Version) => !FOREIGN.test(filename);

export function VersionPage({ version, versions }: { version: Version; versions: Version[] }) {
  const published = versions.find((each) => each.published);
  const ready = version.status === "ready";
  const path = `${versionPath(version)}/catalogue`;
  const { answer: overview, error } = useAnswer(async () => (ready ? admin<Overview>(path) : null), [ready]);
  const [unfolded, setUnfolded] = useState(false);
  return (
    <div class="version">
      <Heading version={version} published={published} />
      {ready && published && !version.published && (
        <ChangesCard version={version} against={published.version} />
      )}
      <Failure error={error} />
      {overview && <ProductCard version={version} overview={overview} editable={isEditable(version)} />}
      {overview && <RulesCard overview={overview} />}
      {version.diagnostics.length > 0 && <DiagnosticsCard version={version} />}
      {!isUnderWay(version) && <SheetsCard version={version} versions={versions} />}
      {overview && <BomCard version={version} overview={overview} />}
      {version.published && <EmbedCard slug={version.catalogue} />}
      {ready && (
        <details class="workings" onToggle={(event) => setUnfolded(event.currentTarget.open)}>
          <summary>The compiler's figures</summary>
          {unfolded && version.stats && <StatisticsCard stats={version.stats} />}
          {unfolded && <DiagramCard version={version} />}
        </details>
      )}
    </div>
  );
}

function Heading({ version, published }: { version: Version; published?: Version }) {
  const { catalogue, filename, progress, status } = version;
  const path = versionPath(version);
  const { run, running, error } = useTask();
  const publish = () => run(() => admin(`${path}/publish`, { method: "POST" }).then(refresh));
  const exportAs = (format: string) => () =>
    run(() => save(`${catalogue}-${version.version}.${format}`, `${path}/export`, { format }));

  return (
    <section class="card">
      <div class="title-row">
        <div>
          <h2>
            Version {version.version}{" "}
            <span role="status">
              <Badge version={version} />
            </span>
          </h2>
          <p class="description">{filename}</p>
        </div>
        {status === "ready" && (
          <div class="buttons">
            <a class="button" href={addressOf(catalogue, version.version, "try")}>
              <Play /> Try it
            </a>
            {published && !version.published && isEditable(version) && <EditFromHere version={version} />}
            {!version.published && (
              <button type="button" class="button primary" disabled={running} onClick={publish}>
                {published && published.version > version.version ? "Roll back to this version" : "Publish"}
              </button>
            )}
          </div>
        )}
      </div>
      {isUnderWay(version) && (
        <label class="labelled">
          {status === "queued" ? "Waiting for a compiler" : (progress?.stage ?? "Compiling")}
          <progress value={progress?.fraction ?? 0} />
        </label>
      )}
      <Cautions version={version} published={published} />
      <div class="downloads">
        <Download />
        <button type="button" class="link" onClick={() => run(() => save(filename, `${path}/source`))}>
          Source
        </button>
        {status === "ready" && isEditable(version) && (
          <>
            <button type="button" class="link" onClick={exportAs("xlsx")}>
              Export as Excel
            </button>
            <button type="button" class="link" onClick={exportAs("yaml")}>
              Export as YAML
            </button>
          </>
        )}
      </div>
      <Failure error={error} />
    </section>
  );
}
