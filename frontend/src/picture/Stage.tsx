import { useSession } from "../configurator/context";
import { words } from "../locale/language";
import { Scene } from "./Scene";

/** The product as it stands. The stage stays, and the page with it, even while no layer applies. */
export function Stage() {
  const session = useSession();
  const { picture } = session.state.value;
  if (!session.product.value.catalogue.pictured) return null;
  return <div class="stage">{picture && <Scene scene={picture} name={words.value.picture} />}</div>;
}
