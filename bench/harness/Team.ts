import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { loadContender } from "./catalogue.js";
import { now } from "./clock.js";
import type { Fixture, Side } from "./contract.js";
import { type Profile, merge } from "./profile.js";
import { sum } from "./statistics.js";
import type { Assignment, Order, Receipt } from "./worker.js";

/** What one round measured. */
export interface Round {
  /** Operations a second, from the first worker's start to the last one's end. */
  rate: number;
  /** Processor time over elapsed time. It shows when another program has taken a core. */
  cores: number;
}

/** One side's workers. They run nothing else, so the sides share no call site, compiled code or garbage. */
export class Team {
  private operations = 0;
  /** The last round's, by which a pipeline's next round is sized. */
  private rate = 10_000;

  private constructor(
    private readonly workers: Worker[],
    private readonly fixture: Fixture<unknown, unknown>,
    private readonly pipeline: boolean,
  ) {}

  static async hire({ contender, workers: count, options }: Side): Promise<Team> {
    const loaded = await loadContender(contender);
    const fixture = loaded.prepare(options, count);
    const workers = Array.from({ length: count }, (_, index) => {
      const port = fixture.ports?.[index];
      const workerData: Assignment = { contender, shared: fixture.shared, seat: { index, workers: count, port } };
      return new Worker(new URL("./worker.js", import.meta.url), { workerData, transferList: port ? [port] : [] });
    });
    const team = new Team(workers, fixture, loaded.pipeline ?? false);
    await team.answers();
    return team;
  }

  private answers<T>(): Promise<T[]> {
    return Promise.all(this.workers.map(async (worker) => (await once(worker, "message"))[0] as T));
  }

  private async play(milliseconds: number, profile: boolean): Promise<Round & { receipts: Receipt[] }> {
    const [usage, begun] = [process.cpuUsage(), now()];
    const count = Math.ceil((this.rate * milliseconds) / 1000);
    const order: Order = this.pipeline ? { count, profile } : { until: begun + milliseconds, profile };
    for (const worker of this.workers) worker.postMessage(order);
    const receipts = await this.answers<Receipt>();
    const cores = sum(Object.values(process.cpuUsage(usage))) / 1000 / (now() - begun);
    this.fixture.check(receipts);

    const before = this.operations;
    this.operations = this.pipeline ? receipts[0].operations : sum(receipts.map(({ operations }) => operations));
    const elapsed = Math.max(...receipts.map(({ end }) => end)) - Math.min(...receipts.map(({ start }) => start));
    this.rate = ((this.operations - before) / elapsed) * 1000;
    return { rate: this.rate, cores, receipts };
  }

  /** Runs and checks one round. */
  async runRound(milliseconds: number): Promise<Round> {
    const { rate, cores } = await this.play(milliseconds, false);
    return { rate, cores };
  }

  /** Runs and checks one round under the profiler. */
  async profileRound(milliseconds: number): Promise<Profile> {
    const { receipts } = await this.play(milliseconds, true);
    return merge(receipts.flatMap(({ profile }) => [...profile!]));
  }

  async dismiss(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }
}
