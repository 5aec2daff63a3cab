require("./suite.cjs")(2 ** 24);
