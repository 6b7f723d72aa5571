import { useId } from "preact/hooks";
import { host } from "../../embed/host";
import { nameOf, words } from "../../locale/language";
import { useSession } from "../context";

/** A session keeps its market, so another market is another page. In a shop, the shop decides. */
export function Market() {
  const session = useSession();
  const { market, markets } = session.product.value.catalogue;
  const id = useId();
  if (markets.length < 2 || host || session.opening.draft) return null;

  const visit = (wanted: string) => {
    const address = new URL(location.href);
    address.searchParams.set("market", wanted);
    location.assign(address);
  };

  return (
    <div class="setting">
      <label for={id}>{words.value.market}</label>
      <span class="input">
        <select id={id} value={market ?? ""} onChange={(event) => visit(event.currentTarget.value)}>
          {markets.map((each) => (
            <option key={each.id} value={each.id}>
              {nameOf(each)}
            </option>
          ))}
        </select>
      </span>
    </div>
  );
}
