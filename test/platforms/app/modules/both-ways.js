// Prints, for each package, whether `import` and `require` give the very same exports.

import * as arrays from "@worker-stm/arrays";
import * as atomics from "@worker-stm/atomics";
import * as core from "@worker-stm/core";
import * as whole from "worker-stm";
import required from "./required.cjs";

const imported = [whole, core, arrays, atomics];
const same = (left, right) => Object.keys(left).every((name) => left[name] === right[name]);
console.log(imported.map((exports, index) => same(exports, required[index])).join());
