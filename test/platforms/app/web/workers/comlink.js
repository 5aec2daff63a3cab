import { expose } from "comlink";
import { counters } from "../../scenarios/counters.js";

expose(counters);
