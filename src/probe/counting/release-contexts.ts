// V8 keeps all that it counts alive, and with it the context that Jest makes for each test file.
import os from "node:os";
import v8 from "node:v8";
import vm from "node:vm";
import type { Counter } from "./counter";
import { attemptIsolated, intercept } from "../intercept";

const MAX_SHARE_OF_HEAP = 1 / 8;
/** For all workers together, of which Jest starts about one for each core. */
const MAX_SHARE_OF_MEMORY = 1 / 4;
/** After a single one, the contexts are still there. */
const COLLECTIONS = 3;

/**
 * Between two test files, lets go of the earlier ones once the heap has grown. That takes seconds
 * and discards all optimized code, so it waits as long as memory allows.
 */
export function releaseContexts(counter: Counter): void {
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  const maxGrowth = (memory * MAX_SHARE_OF_MEMORY) / os.availableParallelism();
  let smallestHeap: number | undefined;
  let isReleasing = false;

  function releaseIfGrown(): void {
    const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
    smallestHeap = Math.min(smallestHeap ?? used, used);
    if (used - smallestHeap < Math.min(maxGrowth, limit * MAX_SHARE_OF_HEAP)) return;
    // Without a collection, counting would pick the garbage up again.
    const resume = counter.pause();
    if (resume) {
      collectGarbage();
      resume();
    }
    smallestHeap = v8.getHeapStatistics().used_heap_size;
  }

  intercept(vm, "createContext", ({ proceed }) => {
    if ("JEST_WORKER_ID" in process.env && !isReleasing) {
      isReleasing = true;
      attemptIsolated(releaseIfGrown);
      isReleasing = false;
    }
    return proceed();
  });
}

function collectGarbage(): void {
  const collect = globalThis.gc ?? hiddenCollector();
  for (let done = 0; done < COLLECTIONS; done++) collect();
}

function hiddenCollector(): () => void {
  v8.setFlagsFromString("--expose-gc");
  const collect = vm.runInNewContext("gc") as () => void;
  v8.setFlagsFromString("--no-expose-gc");
  return collect;
}
