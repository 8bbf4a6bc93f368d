// The workers. One is always kept ready, so that no keystroke waits for the work of the one before.

import address from "../generated/slanted_wasm_bg.wasm?url";
import { type Event, type Order, plainError, type Reply, type Task } from "./protocol";
// Inline, so that a new worker needs no network.
import LibraryWorker from "./worker/index?worker&inline";

/** A cancelled worker that is still busy after this long is ended. */
const GRACE_MS = 250;
const MOST_IDLE = 4;

export interface Listener {
  /** A crash arrives as a `failed` event. */
  event(event: Event): void;
  /** Not called after a cancellation. */
  done?(): void;
}

export interface Job {
  cancel(): void;
}

function send(worker: Worker, order: Order): void {
  worker.postMessage(order);
}

export class Pool {
  private readonly idle: Worker[] = [];

  private constructor(private readonly module: WebAssembly.Module) {}

  static async load(): Promise<Pool> {
    const response: Response = await fetch(address);
    if (!response.ok) throw new Error(`${address} gave status ${response.status}`);
    // Not every host serves the type that streaming needs.
    return new Pool(await WebAssembly.compile(await response.arrayBuffer()));
  }

  run(text: string, task: Task, listener: Listener): Job {
    const worker: Worker = this.idle.pop() ?? this.spawn();
    let state: "running" | "cancelled" | "over" = "running";
    let timer: number | undefined;
    const receive = (reply: Reply): void => {
      const heard: boolean = state === "running";
      if (reply.kind !== "idle" && reply.kind !== "crashed") {
        if (heard) listener.event(reply);
        return;
      }
      state = "over";
      clearTimeout(timer);
      worker.onmessage = worker.onerror = null;
      if (reply.kind === "idle" && this.idle.length < MOST_IDLE) this.idle.push(worker);
      else worker.terminate();
      if (heard && reply.kind === "crashed") {
        listener.event({ kind: "failed", diagnostics: [plainError(reply.cause)] });
      }
      if (heard) listener.done?.();
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => receive(data);
    worker.onerror = ({ message }) => receive({ kind: "crashed", cause: `the worker failed: ${message}` });
    send(worker, { kind: "run", text, task });
    if (this.idle.length === 0) this.idle.push(this.spawn());
    return {
      cancel(): void {
        if (state !== "running") return;
        state = "cancelled";
        send(worker, { kind: "cancel" });
        timer = window.setTimeout(() => receive({ kind: "crashed", cause: "cancelled" }), GRACE_MS);
      },
    };
  }

  private spawn(): Worker {
    const worker: Worker = new LibraryWorker();
    send(worker, { kind: "load", module: this.module });
    return worker;
  }
}
