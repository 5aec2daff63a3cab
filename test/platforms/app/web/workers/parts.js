// The same as whole.js, with the separate packages.
import "@worker-stm/arrays";
import "@worker-stm/atomics";
import { attach } from "@worker-stm/core";

globalThis.onmessage = ({ data }) => globalThis.postMessage(attach(data).map(String));
