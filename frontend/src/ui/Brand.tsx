import icon from "../styles/icon.svg";

export function Brand() {
  return (
    <span class="brand">
      <img src={icon} alt="" width={26} height={26} />
      Viable
    </span>
  );
}
