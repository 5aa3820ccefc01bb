import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

const foundations = ["algebra", "expression", "trees"];
const analysis = [...foundations, "series", "methods", "multistep"];
const mathematics = [...analysis, "jets", "waves", "numerics"];

/** What each folder of `src` may import. */
const layers = {
  algebra: [],
  expression: ["algebra"],
  trees: [],
  series: foundations,
  methods: [...foundations, "series"],
  multistep: [...foundations, "series", "methods"],
  jets: ["algebra", "expression"],
  waves: [...analysis, "jets"],
  numerics: [...analysis, "jets", "waves"],
  render: mathematics,
  testing: [...mathematics, "render"],
  cli: [...mathematics, "render"],
};

const fpTs = {
  regex: "^fp-ts(?!/lib/\\w+\\.js$)",
  message: "Write fp-ts/lib/Module.js: the other forms fail in plain Node.",
};
const node = { regex: "^node:", message: "Only the command line may use Node's modules." };
const restrict = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });

export default defineConfig(
  { ignores: ["dist", "coverage", "docs/api"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { console: "readonly", process: "readonly" } },
    rules: {
      curly: ["error", "multi-line"],
      "no-eval": "error",
      "no-new-func": "error",
      ...restrict(fpTs),
    },
  },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      ...restrict(fpTs, node),
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // Values print themselves; no-base-to-string still catches those that do not.
      "@typescript-eslint/restrict-template-expressions": "off",
    },
  },
  Object.entries(layers).map(([layer, allowed]) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: restrict(fpTs, ...(layer === "cli" ? [] : [node]), {
      regex: `^\\.\\./(?!(${["core", ...allowed].join("|")})/)`,
      message: `${layer} may import only ${["core", ...allowed].join(", ")}.`,
    }),
  })),
);
