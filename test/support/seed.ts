import fc from "fast-check";

fc.configureGlobal({ seed: 20220901, numRuns: 40 });
