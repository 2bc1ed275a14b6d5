export const $ = selector => document.querySelector(selector);

export const sleep = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));

// Text is appended as text, so nothing that a user has typed is ever read as markup.
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter(child => child));
  return element;
}

// Gives the status and any JSON. The status is 0 where the server cannot be reached.
export async function call(path, key, body) {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), body ? 8000 : 20000);
  try {
    const response = await fetch(path, {
      method: body ? "POST" : "GET",
      headers: { Authorization: `Bearer ${key}` },
      body: body && JSON.stringify(body),
      signal: abort.signal,
    });
    return { status: response.status, view: response.ok && !body ? await response.json() : null };
  } catch {
    return { status: 0, view: null };
  } finally {
    clearTimeout(timer);
  }
}
