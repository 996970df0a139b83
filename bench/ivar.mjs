// Times hot loops with and without the ivar rule. Run `npm run build` first.
import vm from "node:vm";
import { ivar } from "../dist/rules/ivar/index.js";
import { runRules } from "../dist/rules/run-rules.js";

const LOOPS = {
  "integer fields": "sum = (sum + this.a + this.b * i) | 0",
  "float fields": "sum += this.x * this.y",
  "object fields": "sum = (sum + this.items[i & 7] + this.point.v) | 0",
  "method call": "sum = (sum + this.mask(i)) | 0",
  "++ and +=": "this.a++; this.b += 1; sum = this.a",
  "value of x++": "sum = (sum + this.items[this.a++ & 7]) | 0",
};
const TURNS = 1e6;

// No class syntax, since declared members get no guard.
const program = (loop) => `function Subject() { Object.assign(this, { a: 1, b: 2, x: 0.5, y: 1.5, items: [1, 2, 3, 4, 5, 6, 7, 8], point: { v: 1 } }); }
Subject.prototype.mask = function (i) { return i & this.a; };
Subject.prototype.run = function (turns) { let sum = 0; this.a = 1; this.b = 2; for (let i = 0; i < turns; i++) { ${loop}; } return sum; };
return new Subject();`;

for (const [name, loop] of Object.entries(LOOPS)) {
  const source = program(loop);
  const subjects = [source, runRules(source, { filename: "loop.js", rules: [ivar] }).code].map((code) => vm.compileFunction(code)());
  const best = [Infinity, Infinity];
  for (let round = 0; round < 3000; round++) subjects[round % 2].run(1000);
  for (let round = 0; round < 400; round++) {
    const start = performance.now();
    subjects[round % 2].run(TURNS);
    best[round % 2] = Math.min(best[round % 2], ((performance.now() - start) * 1e6) / TURNS);
  }
  console.log(`${name.padEnd(16)}${best[0].toFixed(2)} ns -> ${best[1].toFixed(2)} ns  ${(best[1] / best[0]).toFixed(2)}x`);
}
