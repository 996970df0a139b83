/** The command as a test project has it installed. */
export const CLI = "node node_modules/deprewriter/dist/cli/main.js";
