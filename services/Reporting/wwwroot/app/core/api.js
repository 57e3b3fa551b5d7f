import { queryOf } from './route.js';

const LONGEST_PAGE = 1000;

/** A refusal or a failure, in the server's words. Its status is 0 if no server answered. */
export class ApiError extends Error {
  constructor(status, message, problems = []) {
    super(message);
    this.status = status;
    this.problems = problems;
  }
}

/** The public API, for one project or none. */
export class Api {
  /** @param {string} [project] @param {AbortSignal} [signal] ends its reads and waits when the page is left */
  constructor(project, signal) {
    this.project = project;
    this.signal = signal;
  }

  /** @param {string | unknown[]} path under /api/v1; the parts of an array are escaped */
  url(path, query = {}) {
    const parts = Array.isArray(path) ? path.map(encodeURIComponent).join('/') : path;
    const search = queryOf({ project: this.project, ...query });
    return `/api/v1/${parts}${search && '?'}${search}`;
  }

  get(path, query) {
    return request(this.url(path, query), { signal: this.signal });
  }

  /** Every item of a list that is known to be short. */
  async all(path, query) {
    const items = [];
    for (let offset = 0; offset != null;) {
      const page = await this.get(path, { ...query, offset, limit: LONGEST_PAGE });
      items.push(...page.items);
      offset = page.next_offset;
    }
    return items;
  }

  /** A change goes on even if the page is left. @param {FormData | Blob | object} [body] */
  send(method, path, body, query) {
    const isForm = body instanceof FormData;
    return request(this.url(path, query), {
      method,
      headers: { 'X-ForestCarbon-Request': '1', ...(body && !isForm && { 'Content-Type': 'application/json' }) },
      body: isForm || body instanceof Blob ? body : JSON.stringify(body),
    });
  }

  post(path, body, query) {
    return this.send('POST', path, body, query);
  }

  /**
   * Sends a request again and again while the server answers that it is building a bundle, so that none is open for long.
   * @returns {Promise<Response>} the first other answer, with its body unread
   */
  async patiently(method, path, body) {
    const headers = { 'X-ForestCarbon-Request': '1', Prefer: 'respond-async', ...(body && { 'Content-Type': 'application/json' }) };
    for (;;) {
      const response = await answerTo(this.url(path), { method, headers, body: JSON.stringify(body) });
      if (response.status !== 202) {
        return response;
      }
      await this.pause(1000);
    }
  }

  /** Waits, and throws if the page is left meanwhile. */
  async pause(milliseconds) {
    await new Promise((resolve) => setTimeout(resolve, milliseconds));
    this.signal?.throwIfAborted();
  }
}

async function request(url, options) {
  const response = await answerTo(url, options);
  return response.status === 204 ? null : response.json();
}

async function answerTo(url, options) {
  // The server then words each problem's remedy for these pages, and not for the terminal.
  const headers = { ...options.headers, 'X-ForestCarbon-Wording': 'plain' };
  const response = await fetch(url, { ...options, headers }).catch((error) => {
    throw error.name === 'AbortError' ? error : new ApiError(0, 'The server cannot be reached. Check the connection, and try again.');
  });
  if (response.ok) {
    return response;
  }
  const problem = await response.json().catch(() => ({}));
  throw new ApiError(response.status, problem.detail ?? problem.title ?? `The server answered ${response.status}.`, problem.problems);
}
