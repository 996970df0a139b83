/** Far above real use. Past them we refuse at once instead of stalling the program or overflowing the stack. */
export const LIMITS = {
  fileBytes: 10 * 1024 * 1024,
  nesting: 500,
  templateLength: 10_000,
  queryLength: 10_000,
  queryNesting: 50,
} as const;
