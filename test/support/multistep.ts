import * as b from "../../src/index.js";
import { ok } from "./helpers.js";

export const multistep = (
  rho: b.CharacteristicInput,
  sigma: b.CharacteristicInput,
  derivative = 2,
) => b.multistepMethod({ derivative, rho, sigma });
export const properties = (m: b.Method) => ok(b.analyse(m, { order: 1 })).multistep[0];
