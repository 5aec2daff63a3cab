import config from "../ava.config.js";

export default { ...config, files: ["platforms/*.test.ts"], timeout: "10m" };
