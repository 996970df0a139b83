import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Most tests wait for a child process, so the main process needs no core of its own.
    maxWorkers: "100%",
    // Only a guard against hangs: starting Jest or tsc on a busy machine takes many seconds.
    testTimeout: 120_000,
  },
});
