// Calls the server. Every answer is an object, and one that failed has `faults`.

import { t } from "./dom.js";

export const home = new URL(".", import.meta.url);

const fault = (text) => ({ faults: [{ text, brief: text, path: [], items: [] }] });

const silent = () => ({
  ...fault(t("The app's server does not answer. Run slabjoint app again: it offers the work that was not saved.")),
  crashed: true,
  offline: true,
});

async function* linesOf(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = part.value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop();
    yield* lines.filter(Boolean);
  }
}

async function post(path, body, { signal, progress } = {}) {
  try {
    const response = await fetch(new URL(path, home), { method: "POST", body, signal });
    let answer = silent();
    for await (const line of response.ok ? linesOf(response) : []) {
      const message = JSON.parse(line);
      if (message.progress) progress?.(message.progress);
      else answer = message;
    }
    return signal?.aborted ? { cancelled: true } : answer;
  } catch {
    return signal?.aborted ? { cancelled: true } : silent();
  }
}

/** `signal` cancels the task, and `progress` hears how far it has got. */
export const call = (name, values = {}, how = {}) => post(`call/${name}`, JSON.stringify(values), how);

export function upload(file, largest) {
  if (file.size <= largest) return post(`upload?name=${encodeURIComponent(file.name)}`, file);
  return fault(t("'{name}' is past the limit of {limit} MB.", { name: file.name, limit: largest / 1e6 }));
}
