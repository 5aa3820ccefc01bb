import { fail, orThrow } from "../core/errors.js";
import {
  asInteger,
  asText,
  type Fields,
  fieldsOf,
  isList,
  isObject,
  type Json,
  listOf,
} from "../core/json.js";
import { oneOf } from "../core/names.js";
import { catalogueMethod } from "../methods/catalogue.js";
import type { Method, MultistepMethod } from "../methods/kinds/method.js";
import {
  type CharacteristicInput,
  multistepMethod,
  partitionedMultistep,
  type ShiftInput,
} from "../methods/kinds/multistep.js";
import {
  compositionMethod,
  partitionedRungeKutta,
  rungeKutta,
  rungeKuttaNystrom,
  splittingMethod,
  type TableauInput,
} from "../methods/kinds/one-step.js";
import { requireVersion } from "./storage.js";

const commonKeys = ["kind", "version", "name", "description", "comment"] as const;
const vector = listOf(asText);

function fields<Key extends string>(json: Json, ...keys: Key[]): Fields<Key> {
  return fieldsOf<Key | (typeof commonKeys)[number]>(json, [...keys, ...commonKeys]);
}

function readTableau(json: Json): TableauInput {
  // Embedded weights belong to another method, and do not bear on this one.
  const { required, optional } = fields(json, "A", "b", "c", "bHat");
  return { A: required("A", listOf(vector)), b: required("b", vector), c: optional("c", vector) };
}

function readShift(json: Json): ShiftInput | string {
  if (!isObject(json)) return asText(json);
  const { required } = fieldsOf(json, ["shift", "weight"]);
  return { shift: required("shift", asText), weight: required("weight", asText) };
}

function readCharacteristic(json: Json): CharacteristicInput {
  return isList(json) ? listOf(readShift)(json) : asText(json);
}

function readMultistep(json: Json, assumed?: number): MultistepMethod {
  const { required, optional } = fields(json, "derivative", "rho", "sigma");
  const derivative =
    optional("derivative", asInteger) ?? assumed ?? required("derivative", asInteger);
  const [rho, sigma] = [required("rho", readCharacteristic), required("sigma", readCharacteristic)];
  return orThrow(multistepMethod({ derivative, rho, sigma }));
}

function readPartitioned(json: Json): Method {
  return orThrow(
    partitionedRungeKutta({ parts: fields(json, "parts").required("parts", listOf(readTableau)) }),
  );
}

function readFlow(json: Json): { colour: number; step: string } {
  const { required } = fieldsOf(json, ["colour", "step"]);
  return { colour: required("colour", asInteger), step: required("step", asText) };
}

function asBoolean(json: Json): boolean {
  return typeof json === "boolean" ? json : fail("invalid-input", "expected true or false");
}

const kinds = [
  "multistep",
  "runge-kutta",
  "partitioned",
  "additive",
  "nystrom",
  "splitting",
  "composition",
  "partitioned-multistep",
] as const;

const readers: Record<(typeof kinds)[number], (json: Json) => Method> = {
  multistep: (json) => readMultistep(json),
  "runge-kutta": (json) => orThrow(rungeKutta(readTableau(json))),
  partitioned: readPartitioned,
  additive: readPartitioned,
  nystrom(json) {
    const { required } = fields(json, "A", "b", "bBar", "c");
    const [b, bBar, c] = [required("b", vector), required("bBar", vector), required("c", vector)];
    return orThrow(rungeKuttaNystrom({ A: required("A", listOf(vector)), b, bBar, c }));
  },
  splitting: (json) =>
    orThrow(splittingMethod({ flows: fields(json, "flows").required("flows", listOf(readFlow)) })),
  composition(json) {
    const { required, optional } = fields(json, "method", "steps", "alternate");
    const method = required("method", (inner) =>
      typeof inner === "string" ? orThrow(catalogueMethod(inner)) : methodFromJson(inner),
    );
    return orThrow(
      compositionMethod({
        method,
        steps: required("steps", vector),
        alternate: optional("alternate", asBoolean),
      }),
    );
  },
  "partitioned-multistep"(json) {
    const parts = fields(json, "parts").required(
      "parts",
      listOf((part) => readMultistep(part, 1)),
    );
    return orThrow(partitionedMultistep({ parts }));
  },
};

export function methodFromJson(json: Json): Method {
  const { required, optional } = fieldsOf(json, commonKeys, "ignore");
  requireVersion(optional("version", asInteger));
  const spelt = (kind: Json): string =>
    asText(kind)
      .trim()
      .replace(/[\s_–]+/g, "-")
      .replace(/ö/i, "o");
  const kind = oneOf("kind of method", required("kind", spelt), kinds);
  const method = readers[kind](json);
  return { ...method, name: optional("name", asText) ?? method.name };
}
