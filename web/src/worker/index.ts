// Runs one task at a time in the library, and looks for a cancellation between its steps.

import { strToU8, type Zippable, zipSync } from "fflate";
import { decode, initSync, Job, reference } from "../../generated/slanted_wasm";
import type { Event as LibraryEvent } from "../../generated/types";
import { type Event, type Exported, type Order, plainError, type Reply, type Task } from "../protocol";

/** After this long with no cancellation, the user has paused. */
const PAUSE_MS = 400;
/** Until then a goal gets this long. A browser lets a terminated worker run on for seconds, and they would pile up. */
const HURRIED_MS = 80;
const BREATH_MS = 8;
/** A plain zip file counts its entries in 16 bits. */
const MOST_ZIPPED = 65_535;

let cancelled = false;

function reply(message: Reply): void {
  postMessage(message);
}

/** Lets waiting messages in. A timer would be throttled. */
function breathe(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => {
    port1.onmessage = resolve;
  }).finally(() => port1.close());
}

function zipped({ name, export: { files, ...notes } }: Exported, source: string): Event {
  const paths: [string, string][] = [[`${name}.spd`, source], ...Object.entries(files)];
  if (paths.length > MOST_ZIPPED) {
    const message = `the export has ${paths.length} files, past the limit of ${MOST_ZIPPED} for a zip`;
    const help = "split the theory, or use `slanted export`";
    return { kind: "failed", diagnostics: [plainError(message, help)] };
  }
  const entries: Zippable = Object.fromEntries(paths.map(([path, text]) => [path, strToU8(text)]));
  return { kind: "zip", bytes: zipSync(entries), files: paths.length - 1, name, ...notes };
}

/** Sends the job's events but for the first `sent`. Gives how many are sent in all, if a goal needs more time. */
async function pass(job: Job, text: string, sent: number, hurriedUntil: number): Promise<number | null> {
  let breathed: number = performance.now();
  for (let count = 0; !cancelled; count++) {
    const now: number = performance.now();
    const deadline: number = now < hurriedUntil ? now + HURRIED_MS : Number.POSITIVE_INFINITY;
    const json: string | undefined = job.step(deadline);
    if (json === undefined) break;
    const event: LibraryEvent = JSON.parse(json);
    if (event.kind === "cancelled") return count;
    if (count >= sent) reply(event.kind === "export" ? zipped(event, text) : event);
    if (performance.now() - breathed > BREATH_MS) {
      await breathe();
      breathed = performance.now();
    }
  }
  return null;
}

async function run(text: string, task: Task): Promise<void> {
  if (task.kind === "reference") return reply({ kind: "reference", ...JSON.parse(reference()) });
  if (task.kind === "decode") return reply({ kind: "decoded", text: decode(task.bytes) });
  let hurriedUntil: number = task.kind === "answer" ? performance.now() + PAUSE_MS : 0;
  for (let sent: number | null = 0; sent !== null && !cancelled; hurriedUntil = 0) {
    const job = new Job(text, JSON.stringify({ [task.kind]: task }));
    sent = await pass(job, text, sent, hurriedUntil);
    job.free();
    while (sent !== null && !cancelled && performance.now() < hurriedUntil) {
      await new Promise((resolve) => setTimeout(resolve, BREATH_MS));
    }
  }
}

function describe(error: unknown): string {
  const message: string = error instanceof Error ? error.message : String(error);
  if (/call stack|too much recursion/i.test(message)) {
    return "this is nested too deeply for the browser's stack; the command line takes it";
  }
  // A failed allocation is a trap with no message of its own.
  if (/unreachable|memory|allocation/i.test(message) && !message.includes("panicked")) {
    return "this needs more memory than the browser gives; try the command line";
  }
  return `internal fault, please report it with your theory: ${message}`;
}

addEventListener("message", async ({ data: order }: MessageEvent<Order>) => {
  try {
    cancelled = order.kind === "cancel";
    if (order.kind === "load") initSync({ module: order.module });
    if (order.kind === "run") {
      await run(order.text, order.task);
      reply({ kind: "idle" });
    }
  } catch (error) {
    reply({ kind: "crashed", cause: describe(error) });
  }
});
