// Calls to the server. Each resolves to its JSON, or to {error: a sentence, retryAfter: seconds or 0}.

async function call(address, options) {
  try {
    const response = await fetch(address, options);
    const reply = await response.json();
    return response.ok ? reply : { error: reply.error, retryAfter: Number(response.headers.get("Retry-After")) };
  } catch {
    return { error: "The server does not answer. Is it still running? Your draft is still here.", retryAfter: 5 };
  }
}

function send(route, problem, file, more = {}) {
  const query = new URLSearchParams({ problem: problem.id, file: file.name, ...more });
  return call(`${route}?${query}`, { method: "POST", body: file });
}

export const getSheet = () => call("page/sheet");
export const getPreview = (problem, file, word) => send("page/preview", problem, file, { word });
export const getResult = (problem, file) => send("api/check", problem, file);

/** Runs `task` after a pause in the calls to `request`, and never twice at once. */
export class Debounced {
  #timer;
  #running = Promise.resolve();
  #latest = 0;

  /** `task` is given a function that says whether a later request has overtaken it. */
  constructor(task) {
    this.task = task;
  }

  request(milliseconds) {
    const mine = ++this.#latest;
    const overtaken = () => mine !== this.#latest;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#running = this.#running.then(() => overtaken() || this.task(overtaken)).catch(reportError);
    }, milliseconds);
  }

  idle() {
    return this.#running;
  }
}
