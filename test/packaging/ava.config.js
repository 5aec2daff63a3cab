import config from "../ava.config.js";

export default { ...config, files: ["packaging/*.test.ts"], timeout: "15m" };
