/** What the editor and the frame beside it tell each other. */

export interface ToFrame {
  slug: string;
  revision: number;
}

export interface ToEditor {
  /** The revision on show, or 0 while the frame waits to be told one. */
  revision: number;
  choices: Record<string, string>;
}

/** Until the returned function is called. */
export function listen<Message>(sender: () => Window | null | undefined, hear: (message: Message) => void) {
  const listener = ({ source, origin, data }: MessageEvent<Message>) => {
    if (source === sender() && origin === location.origin) hear(data);
  };
  addEventListener("message", listener);
  return () => removeEventListener("message", listener);
}
