// The half of defineRule that imports the parser.
export { matches } from "../../syntax/query/match";
export { deleteChildren, removeNode } from "./delete";
export { find, onlyStatementMatches } from "./find";
export { insertAt } from "./insert";
export { insertBeside, insertInside } from "./insert-lines";
export { nodesAtPath } from "./paths";
export { render } from "./render";
export { replaceChildren, replaceNode } from "./replace";
