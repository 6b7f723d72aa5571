interface Props {
  label: string;
  value: string;
  options: readonly string[];
  /** What the empty value is called, if it can be picked. */
  any?: string;
  onPick: (value: string) => void;
}

export const capital = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

export function Select({ label, value, options, any, onPick }: Props) {
  return (
    <select
      class="button"
      aria-label={label}
      value={value}
      onChange={(event) => onPick(event.currentTarget.value)}
    >
      {any && <option value="">{any}</option>}
      {options.map((option) => (
        <option key={option} value={option}>
          {capital(option)}
        </option>
      ))}
    </select>
  );
}

export function Status({ status }: { status: string }) {
  return (
    <span class="order-status" data-status={status}>
      {capital(status)}
    </span>
  );
}
