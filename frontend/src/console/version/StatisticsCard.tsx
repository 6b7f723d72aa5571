import type { Statistics } from "../../api/admin";
import { number, readableCount } from "../../locale/numbers";
import { Card } from "../Card";
import { Table } from "../Table";
import { placeText } from "../wording";
import { Figures } from "./Figures";

const seconds = (time: number) => `${number(time.toFixed(2))} s`;

export function StatisticsCard({ stats }: { stats: Statistics }) {
  const stages = Object.entries(stats.stages);
  const time = stages.reduce((sum, [, each]) => sum + each, 0);
  return (
    <Card title="Statistics">
      <Figures
        figures={{
          Configurations: stats.count ? readableCount(stats.count) : "unknown",
          Variables: number(stats.variables),
          Rules: number(stats.rules),
          Diagrams: number(stats.diagrams),
          Nodes: number(stats.nodes),
          Edges: number(stats.edges),
        }}
      />
      <details>
        <summary>
          Compiled in {seconds(time)} to {stats.strategy}, with dd.{stats.bdd}
        </summary>
        <Table columns={["Stage", "Time"]} rows={stages.map(([stage, each]) => [stage, seconds(each)])} />
        {stats.costly_rules.length > 0 && (
          <Table
            columns={["Costliest rules", "Place", "Nodes"]}
            rows={stats.costly_rules.map((rule) => [
              rule.id,
              rule.location && placeText(rule.location),
              number(rule.nodes),
            ])}
          />
        )}
      </details>
    </Card>
  );
}
