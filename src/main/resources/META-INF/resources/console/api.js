// Calls to the API. A token is sent as a header, never as a cookie, so no other site or port can use it.

const TOKEN = 'stoker.token';

/** Problem details from the service; a status of 0 means that it could not be reached. */
export class ApiError extends Error {
  constructor(status, problem) {
    super(problem.detail ?? `The service answered with status ${status}.`);
    this.status = status;
    this.problem = problem;
    this.faults = problem.faults ?? [];
  }
}

export function setToken(token, remember) {
  sessionStorage.removeItem(TOKEN);
  localStorage.removeItem(TOKEN);
  if (token) (remember ? localStorage : sessionStorage).setItem(TOKEN, token);
}

export const plantPath = (plantId) => `plants/${encodeURIComponent(plantId)}`;

export function query(parameters) {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== null && value !== '');
  return given.length ? `?${new URLSearchParams(given)}` : '';
}

export async function call(path, options = {}) {
  const token = sessionStorage.getItem(TOKEN) ?? localStorage.getItem(TOKEN);
  const headers = {...options.headers, ...(token && {Authorization: `Bearer ${token}`})};
  let response;
  try {
    response = await fetch(`/api/v1/${path}`, {...options, headers});
  } catch {
    throw new ApiError(0, {detail: 'The service cannot be reached.'});
  }
  if (response.ok) return response;
  if (response.status === 401 && path !== 'session') dispatchEvent(new Event('signed-out'));
  throw new ApiError(response.status, await response.json().catch(() => ({})));
}

export const get = async (path) => (await call(path)).json();

export async function post(path, body) {
  const file = body instanceof Blob;
  const headers = {'Content-Type': file ? 'application/octet-stream' : 'application/json'};
  return (await call(path, {method: 'POST', headers, body: file ? body : JSON.stringify(body)})).json();
}

/** For a route that streams its progress: calls onProgress with each step, and gives the answer. */
export async function getWithProgress(path, onProgress) {
  const response = await call(path, {headers: {Accept: 'text/event-stream'}});
  for await (const {kind, data} of events(response)) {
    if (kind === 'answer') return data;
    if (kind === 'failure') throw new ApiError(data.status, data);
    onProgress(data);
  }
  throw new ApiError(0, {detail: 'The connection ended before the answer came.'});
}

/** A response's server-sent events, each {kind, data}, until it ends for whatever cause. */
export async function* events(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  const read = () => reader.read().catch(() => ({done: true}));
  let rest = '';
  for (let chunk = await read(); !chunk.done; chunk = await read()) {
    const whole = (rest + chunk.value).split('\n\n');
    rest = whole.pop();
    for (const event of whole) {
      const field = (name) => event.split('\n').find((line) => line.startsWith(`${name}:`))?.slice(name.length + 1).trim();
      if (field('event')) yield {kind: field('event'), data: JSON.parse(field('data'))};
    }
  }
}

/** One page of a list, with the path of the next if there is one. */
export async function page(path) {
  const response = await call(path);
  return {items: await response.json(), next: response.headers.get('Link')?.match(/<\/api\/v1\/([^>]+)>/)?.[1]};
}

export async function everyPlant() {
  const plants = [];
  for (let next = 'plants?limit=500'; next;) {
    const each = await page(next);
    plants.push(...each.items);
    next = each.next;
  }
  return plants;
}

export async function download(path) {
  const response = await call(path);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  link.download = response.headers.get('Content-Disposition')?.match(/filename="(.+)"/)?.[1] ?? 'schedule.json';
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
