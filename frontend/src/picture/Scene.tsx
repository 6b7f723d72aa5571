import { useId } from "preact/hooks";
import type { Mark, Scene as Drawn } from "../api/scene";
import { translate } from "../locale/language";
import { quantity } from "../locale/numbers";

/** The picture of a product. Without a `name` it only adorns what is said beside it. */
export function Scene({ scene, name }: { scene: Drawn; name?: string }) {
  const { x, y, width, height, stroke, marks } = scene;
  const id = useId();
  const tints = [...new Set(marks.flatMap(({ image, colour }) => (image && colour ? colour : [])))];

  return (
    <svg
      class="scene"
      viewBox={`${x} ${y} ${width} ${height}`}
      role="img"
      aria-label={name}
      aria-hidden={!name}
      stroke-width={stroke}
    >
      {/* Multiplied, white takes the colour and shadows stay. */}
      {tints.map((colour, at) => (
        <filter key={at} id={`${id}-${at}`} color-interpolation-filters="sRGB">
          <feFlood flood-color={colour} />
          <feComposite in2="SourceGraphic" operator="arithmetic" k1={1} />
        </filter>
      ))}
      {marks.map((mark) => draw(mark, stroke, `url(#${id}-${tints.indexOf(mark.colour ?? "")})`))}
    </svg>
  );
}

function draw(mark: Mark, stroke: number, tint: string) {
  const { x, y, width, height, image, size = 0 } = mark;
  const colour = mark.colour ?? undefined;
  const box = { x, y, width, height };
  const filled = { fill: colour, stroke: "#0000004d", "stroke-width": stroke / 2 };
  switch (mark.kind) {
    case "image":
      // With its key, an image stays loaded while the layers beneath it come and go.
      return <image key={image} {...box} href={image} preserveAspectRatio="none" filter={colour && tint} />;
    case "rectangle":
      return <rect {...box} {...filled} />;
    case "ellipse":
      return <ellipse cx={x + width / 2} cy={y + height / 2} rx={width / 2} ry={height / 2} {...filled} />;
    case "line":
      return <line x1={x} y1={y} x2={x + width} y2={y + height} stroke={colour} />;
    case "text":
      return (
        <text
          class={mark.measure ? "measure" : undefined}
          dy="0.35em"
          fill={colour}
          transform={`translate(${x} ${y}) rotate(${mark.turned ? -90 : 0}) scale(${size / 10})`}
        >
          {mark.number ? quantity(mark.number, mark.unit ?? undefined) : translate(mark.label)}
        </text>
      );
  }
}
