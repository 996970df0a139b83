import { expect, it } from "vitest";
import { hasForwarder } from "../../src/locate/forwarders";

it.each([
  ["class Repo { push(x) { return this.cart.push(x); } }", true],
  ["const repo = { push: (x) => (ready ? cart.push(x) : null) };", true],
  ["Repo.prototype.push = function (x) { return cart['push'](x); };", true],
  ["class Repo { push(x) { this.cart.push(x); } }", false],
  ["const add = (x) => cart.push(x);", false],
])("%s ends in a namesake: %s", (code, expected) => {
  expect(hasForwarder("a.js", code, "push")).toBe(expected);
});
