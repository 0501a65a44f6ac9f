// Runs the WebAssembly library in a web worker, so that a long calculation never blocks typing.

import type { FromWorker, Jobs, ToWorker } from "./protocol";

/** The bundled JavaScript of worker.ts. bundle.mjs defines this constant at build time. */
declare const WORKER_SOURCE: string;

/** How long a cancelled job may keep running, in milliseconds, before its worker is terminated. */
const GRACE_MS = 60;

/** The error for a job that was cancelled because a newer job was submitted. */
export class Superseded extends Error {}

/** The error for a job whose worker crashed. The next job runs in a new worker. */
export class Crash extends Error {}

interface Job {
  message: ToWorker;
  resolve: (result: unknown) => void;
  reject: (error: Error) => void;
}

/** Decompresses and compiles the WebAssembly module, which the page embeds as gzip in Base64. */
export async function compile(base64: string): Promise<WebAssembly.Module> {
  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

/** Runs jobs in a web worker, one at a time. Submitting a job cancels any unfinished jobs. */
export class Engine {
  private readonly script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  private worker: Worker | undefined;
  private running: Job | undefined;
  private waiting: Job | undefined;
  private deadline: number | undefined;

  constructor(private readonly module: Promise<WebAssembly.Module>) {}

  async run<Name extends keyof Jobs>(job: Name, ...args: Parameters<Jobs[Name]>): Promise<ReturnType<Jobs[Name]>> {
    const module = await this.module;
    const result = new Promise((resolve, reject) => {
      this.running?.reject(new Superseded());
      this.waiting?.reject(new Superseded());
      this.waiting = { message: { job, arguments: args }, resolve, reject };
    });
    if (this.running) {
      // The only way to stop the old job is to replace its worker. Wait briefly first, because a
      // short job finishes sooner than a new worker starts.
      this.deadline ??= window.setTimeout(() => this.replaceWorker(module), GRACE_MS);
    } else {
      this.startNext(module);
    }
    return result as Promise<ReturnType<Jobs[Name]>>;
  }

  private startNext(module: WebAssembly.Module): void {
    window.clearTimeout(this.deadline);
    [this.running, this.waiting, this.deadline] = [this.waiting, undefined, undefined];
    if (!this.running) return;
    this.worker ??= this.startWorker(module);
    this.worker.postMessage(this.running.message);
  }

  private replaceWorker(module: WebAssembly.Module): void {
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = undefined;
    this.startNext(module);
  }

  private startWorker(module: WebAssembly.Module): Worker {
    const worker = new Worker(this.script);
    const crash = (cause: string): void => {
      this.running?.reject(new Crash(cause));
      this.replaceWorker(module);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      crash(event.message);
    };
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if ("crash" in data) return crash(data.crash);
      if ("refusal" in data) this.running?.reject(new Error(data.refusal));
      else this.running?.resolve(data.result);
      this.startNext(module);
    };
    worker.postMessage({ module } satisfies ToWorker);
    return worker;
  }
}
