// Asks the server, and tells its times in the network's zone.

/** Who asks, and what the application offers. It is renewed each second. */
export const about = {};

/** A refusal of the server, as against no answer. */
export class Refusal extends Error {}

export async function ask(path, {method = 'GET', query = {}, body, patience = 30_000} = {}) {
  const parameters = new URLSearchParams(Object.entries(query).filter(([, value]) => value));
  const answer = await fetch(parameters.size ? `${path}?${parameters}` : path, {
    method, body: body && JSON.stringify(body), headers: {'X-Requested-With': 'page'}, signal: AbortSignal.timeout(patience),
  });
  // The session has ended, and the same address now has the login form.
  if (answer.status === 401) location.reload();
  const json = answer.ok && answer.headers.get('Content-Type').startsWith('text/') ? null : await answer.json();
  // This node has become a standby.
  if (json?.activeNode) location.href = json.activeNode + location.hash;
  if (!answer.ok) throw new Refusal(json.error);
  return json;
}

export const reason = error => error instanceof Refusal ? error.message : 'The server does not answer.';

const formats = new Map();

/** Such as 2030-01-31T12:00:00, which a form field takes, and the server reads in the network's zone. */
export function localTime(instant) {
  const timeZone = about.zone;
  if (!formats.has(timeZone)) formats.set(timeZone, new Intl.DateTimeFormat('sv', {timeZone, dateStyle: 'short', timeStyle: 'medium'}));
  return formats.get(timeZone).format(new Date(instant)).replace(' ', 'T');
}

export const now = () => new Date(about.now ?? Date.now());

/** With its date, unless that is today. */
export function clock(instant) {
  const [date, time] = localTime(instant).split('T');
  return localTime(now()).startsWith(date) ? time : `${date} ${time}`;
}
