import { Download, Play } from "lucide-preact";
import type { Version } from "../../api/admin";
import { Failure } from "../../ui/Notice";
import { useTask } from "../../ui/useTask";
import { admin, refresh, save, versionPath } from "../admin";
import { DiagramCard } from "../diagram/DiagramCard";
import { addressOf } from "../route";
import { Badge, isUnderWay } from "./Badge";
import { ChangesCard } from "./ChangesCard";
import { DiagnosticsCard } from "./DiagnosticsCard";
import { StatisticsCard } from "./StatisticsCard";

/** Other tools' files have no export. What a zip holds is not known here, so there the server decides. */
const FOREIGN = /\.(uvl|xml|dimacs|cnf|viable)$/i;

export function VersionPage({ version, published }: { version: Version; published?: Version }) {
  const ready = version.status === "ready";
  return (
    <div class="version">
      <Overview version={version} published={published} />
      {ready && published && !version.published && (
        <ChangesCard version={version} against={published.version} />
      )}
      {version.diagnostics.length > 0 && <DiagnosticsCard version={version} />}
      {ready && version.stats && <StatisticsCard stats={version.stats} />}
      {ready && <DiagramCard version={version} />}
    </div>
  );
}

function Overview({ version, published }: { version: Version; published?: Version }) {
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
      <div class="downloads">
        <Download />
        <button type="button" class="link" onClick={() => run(() => save(filename, `${path}/source`))}>
          Source
        </button>
        {status === "ready" && !FOREIGN.test(filename) && (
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
