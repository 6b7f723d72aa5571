import { useSignal } from "@preact/signals";
import { Problem, request } from "../api/request";
import { Brand } from "../ui/Brand";
import { Failure } from "../ui/Notice";
import { useTask } from "../ui/useTask";
import { token } from "./admin";

export function SignIn() {
  const typed = useSignal("");
  const { run, running, error } = useTask();
  const refused = error instanceof Problem && error.status === 401;

  const submit = (event: Event) => {
    event.preventDefault();
    const candidate = typed.value.trim();
    run(async () => {
      await request("/admin/catalogues", { token: candidate });
      token.value = candidate;
    });
  };

  return (
    <main class="sign-in">
      <form class="card" onSubmit={submit}>
        <Brand />
        <h1>Sign in to the console</h1>
        <label for="token">Admin token</label>
        <span class="input">
          <input
            id="token"
            type="password"
            autocomplete="current-password"
            required
            onInput={(event) => (typed.value = event.currentTarget.value)}
          />
        </span>
        <Failure
          error={refused ? new Error("The server does not know this token, or it has been revoked.") : error}
        />
        <button class="button primary" disabled={running}>
          Sign in
        </button>
        <p class="hint">The server prints the first token once, when it first starts.</p>
      </form>
    </main>
  );
}
