import type { Diagram, Version } from "../../api/admin";
import { Failure } from "../../ui/Notice";
import { useAnswer } from "../../ui/useAnswer";
import { admin, versionPath } from "../admin";
import { Card } from "../Card";
import { Picture } from "./Picture";

export function DiagramCard({ version }: { version: Version }) {
  const path = `${versionPath(version)}/diagram`;
  const { answer, error } = useAnswer(() => admin<Diagram>(path), [path]);
  return (
    <Card title="Diagram">
      <Failure error={error} />
      {answer && <Picture whole={answer} />}
    </Card>
  );
}
