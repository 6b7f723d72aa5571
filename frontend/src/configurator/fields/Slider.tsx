import { useRef } from "preact/hooks";
import type { Variable } from "../../api/catalogue";
import type { Run } from "../../api/session";
import { nameOf, words } from "../../locale/language";
import { valueName } from "../wording";
import { scaleOf } from "./scale";

interface Props {
  variable: Variable;
  runs: Run[];
  value?: string;
  onMove: (value: string) => void;
  onRelease: () => void;
}

/** The track shows the valid runs, and the thumb keeps to them. */
export function Slider({ variable, runs, value, onMove, onRelease }: Props) {
  const scale = scaleOf(variable);
  const keyHeld = useRef(false);
  const shown = value ?? runs[0]?.[0] ?? scale.value(0);
  const at = scale.position(shown);
  const percent = (step: string) => (100 * scale.position(step)) / (scale.last || 1);
  const bands = runs.map(([low, high]) => `M${percent(low)} 1H${percent(high)}`);

  const release = () => {
    keyHeld.current = false;
    onRelease();
  };

  return (
    <div class="slider" data-set={value !== undefined}>
      <svg viewBox="0 0 100 2" preserveAspectRatio="none" aria-hidden>
        <path class="track" d="M0 1H100" />
        <path class="valid" d={bands.join("")} />
      </svg>
      <input
        type="range"
        max={scale.last}
        value={at}
        aria-label={words.value.slider(nameOf(variable))}
        aria-valuetext={valueName(variable, shown)}
        onInput={({ currentTarget: input }) => {
          input.valueAsNumber = scale.snap(runs, input.valueAsNumber, at);
          onMove(scale.value(input.valueAsNumber));
        }}
        onKeyDown={() => (keyHeld.current = true)}
        onChange={() => keyHeld.current || release()}
        onKeyUp={release}
        onPointerUp={release}
        onBlur={release}
      />
    </div>
  );
}
