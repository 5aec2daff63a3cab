// Names no class, so only their registration can keep them in the bundle.
import { attach } from "worker-stm";

globalThis.onmessage = ({ data }) => globalThis.postMessage(attach(data).map(String));
