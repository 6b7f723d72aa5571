import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Session } from "../session/session";

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("This component belongs inside a Configurator.");
  return session;
}

/** The component renders again after every step. */
export const useView = () => useSession().view.value;

/** The component renders again only when the session moves to another version. */
export const useProduct = () => useSession().product.value;
