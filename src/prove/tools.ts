import { spawn, type ChildProcess } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../model/diagnostic.js';

const SIGNALS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 } as const;
const MOST_OUTPUT = 1 << 20;
const INSTALL =
  'Install Yosys with its ABC: "apt install yosys", "brew install yosys", or the OSS CAD Suite of YosysHQ.';

export interface Ran {
  /** Null if it was stopped. */
  status: number | null;
  output: string;
}

/** A folder to work in, and the tools that run in it. Nothing outlives `close`, or a signal that ends svaloom. */
export class Workshop {
  readonly folder = mkdtempSync(join(tmpdir(), 'svaloom-'));
  private readonly running = new Set<ChildProcess>();
  private readonly handlers = Object.entries(SIGNALS).map(
    ([signal, status]) => [signal, (): never => (this.close(), process.exit(status))] as const,
  );

  constructor(private readonly deadline: number) {
    for (const [signal, handler] of this.handlers) process.on(signal, handler);
  }

  get secondsLeft(): number {
    return Math.max(0, (this.deadline - Date.now()) / 1000);
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  run(tool: 'yosys' | 'yosys-abc', args: string[], seconds: number): Promise<Ran> {
    return new Promise((resolve, reject) => {
      const child = spawn(tool, args, { cwd: this.folder, stdio: ['ignore', 'pipe', 'pipe'] });
      const timer = setTimeout(() => child.kill('SIGKILL'), 1000 * seconds).unref();
      let output = '';
      this.running.add(child);
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (chunk: Buffer) => (output = (output + chunk.toString()).slice(-MOST_OUTPUT)));
      child.on('error', (error: NodeJS.ErrnoException) =>
        reject(
          new InputError(
            'missing-tool',
            error.code === 'ENOENT' ? `${tool} is not on the PATH` : `${tool} cannot be run: ${error.message}`,
            { hint: INSTALL },
          ),
        ),
      );
      child.on('close', (status) => (clearTimeout(timer), this.running.delete(child), resolve({ status, output })));
    });
  }

  close(): void {
    for (const child of this.running) child.kill('SIGKILL');
    for (const [signal, handler] of this.handlers) process.off(signal, handler);
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
