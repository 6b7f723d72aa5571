import { ExternalLink, PencilLine } from "lucide-preact";
import { useEffect } from "preact/hooks";
import type { Version } from "../api/admin";
import type { DraftHeading } from "../api/drafts";
import { pageAddress } from "../api/root";
import { Failure } from "../ui/Notice";
import { refresh, useCurrent, versionsPath } from "./admin";
import { DeleteVersion, TakeOffSale } from "./Retiring";
import { addressOf } from "./route";
import { Upload } from "./Upload";
import { Badge, isUnderWay } from "./version/Badge";
import { isEditable, VersionPage } from "./version/VersionPage";
import { timeText } from "./wording";

const POLL = 700;

interface Props {
  slug: string;
  selected: number;
  draft?: DraftHeading;
}

/** Shows the version `selected`, or else the newest. */
export function CataloguePage({ slug, selected, draft }: Props) {
  const outcome = useCurrent<{ versions: Version[] }>(versionsPath(slug));
  const versions = outcome.answer?.versions ?? [];
  const shown = versions.find(({ version }) => version === selected) ?? versions[0];
  const published = versions.find((version) => version.published);
  const current = published ?? versions[0];

  useEffect(() => {
    const timer = versions.some(isUnderWay) ? setTimeout(refresh, POLL) : undefined;
    return () => clearTimeout(timer);
  }, [outcome]);

  return (
    <>
      <div class="title-row">
        <h1>{slug}</h1>
        <div class="buttons">
          {published && <TakeOffSale slug={slug} />}
          {published && (
            <a class="button" href={addressOf(slug, "availability")}>
              Availability
            </a>
          )}
          {published && (
            <a class="button" href={pageAddress(`c/${slug}`)} target="_blank">
              Open the configurator <ExternalLink />
            </a>
          )}
          {(draft?.edited ?? false) || (current && isEditable(current)) ? (
            <a class="button primary" href={addressOf(slug, "edit")}>
              <PencilLine /> {draft?.edited ? "Edit the unpublished draft" : "Edit"}
            </a>
          ) : null}
        </div>
      </div>
      <Failure error={outcome.error} />
      <Upload slug={slug} />
      <div class="versions">
        <nav aria-label="Versions">
          {versions.map((each) => (
            <a key={each.version} href={addressOf(slug, each.version)} aria-current={each === shown}>
              <b>Version {each.version}</b> <Badge version={each} />
              <span class="hint">{timeText(each.created_at)}</span>
            </a>
          ))}
          {shown && !shown.published && !isUnderWay(shown) && (
            <DeleteVersion key={shown.version} version={shown} last={versions.length === 1} />
          )}
        </nav>
        {shown && <VersionPage key={shown.version} version={shown} versions={versions} />}
      </div>
    </>
  );
}
