require("./suite.cjs")(2 ** 20);
