/** Decompresses the data that `packing.ts` has embedded in the page. */

export async function unpacked<T>(base64: string): Promise<T> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip')),
  ).json() as Promise<T>;
}

export const pageData = <T>(): Promise<T> => unpacked(document.getElementById('data')?.textContent ?? '');
