import fc from "fast-check";

const seed = Number(process.env.BSERIES_SEED ?? 20220901);
if (!Number.isSafeInteger(seed)) throw new Error("BSERIES_SEED must be a whole number");
fc.configureGlobal({ seed, numRuns: 40 });
