// A sheet in an address's fragment, which no server is sent. Papers cite these: the format must stay readable.

import { MOST_BYTES, QUERY_FIELDS, queryFrom, type Sheet, sheetOf, TOO_LONG } from "./sheet";

/** Fed to the decompressor at a time, so that a small link cannot swell far past the limit. */
const SIP_BYTES = 1024;
const BROKEN = "it is damaged, or has been cut short";

export async function fragmentOf({ text, query }: Sheet): Promise<string> {
  const packed = new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("deflate")));
  const binary: string[] = Array.from(new Uint8Array(await packed.arrayBuffer()), (byte) =>
    String.fromCharCode(byte),
  );
  const z: string = btoa(binary.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const asked: string[][] = QUERY_FIELDS.filter((field) => query[field]).map((field) => [
    field,
    query[field],
  ]);
  // The theory goes last: its checksum then shows whether the link has been cut short.
  return `#${new URLSearchParams([...asked, ["z", z]])}`;
}

/** `null` if the address has no `#`. Throws, with the cause, if no whole theory follows it. */
export async function sheetIn(address: string): Promise<Sheet | null> {
  if (!address.includes("#")) return null;
  const fields = new URLSearchParams(new URL(address).hash.slice(1));
  const z: string | null = fields.get("z");
  const text: string | null = z === null ? fields.get("theory") : await unpack(z);
  if (text === null) throw new Error(BROKEN);
  return sheetOf(
    text,
    queryFrom((field) => fields.get(field)),
  );
}

async function unpack(z: string): Promise<string> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  try {
    const binary: string = atob(z.replaceAll("-", "+").replaceAll("_", "/"));
    let at = 0;
    const sips = new ReadableStream<BufferSource>({
      pull(controller): void {
        controller.enqueue(Uint8Array.from(binary.slice(at, at + SIP_BYTES), (c) => c.charCodeAt(0)));
        at += SIP_BYTES;
        if (at >= binary.length) controller.close();
      },
    });
    const reader = sips.pipeThrough(new DecompressionStream("deflate")).getReader();
    while (length <= MOST_BYTES) {
      const { done, value } = await reader.read();
      if (done) return await new Blob(chunks).text();
      chunks.push(value);
      length += value.length;
    }
  } catch {
    throw new Error(BROKEN);
  }
  throw new Error(TOO_LONG);
}
