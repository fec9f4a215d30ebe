/** Reads and writes the part of the page's address after `#`, which says what the page shows. */

let waiting: ReturnType<typeof setTimeout> | undefined;

/** Browsers refuse changes of address that come as fast as a key repeats, so only the last of those is made. */
export function writeAddress(hash: string): string {
  clearTimeout(waiting);
  waiting = setTimeout(() => history.replaceState(null, '', hash), 150);
  return hash;
}

/** Calls `follow` now, and whenever a link or the reader changes the address. */
export function followAddress(follow: (address: URLSearchParams) => unknown): void {
  addEventListener('hashchange', ({ newURL }) => {
    clearTimeout(waiting);
    follow(new URLSearchParams(new URL(newURL).hash.slice(1)));
  });
  follow(new URLSearchParams(location.hash.slice(1)));
}
