// A thread that waits for a formatter's process, while the main thread works.
import { parentPort, workerData } from "node:worker_threads";
import { runFormatter } from "./run-formatter";

parentPort?.postMessage(runFormatter(...(workerData as Parameters<typeof runFormatter>)));
