const { testPatchesOf } = require("../support/patching");

testPatchesOf("__tests__/behaviour");
