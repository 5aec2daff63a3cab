module.exports = [
  require("worker-stm"),
  require("@worker-stm/core"),
  require("@worker-stm/arrays"),
  require("@worker-stm/atomics"),
];
