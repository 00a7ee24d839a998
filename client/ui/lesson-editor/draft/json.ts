// Reading, changing and comparing plain data. A path such as "question.choices.0" names a part of it.

type Branch = Record<string, unknown>;

export function valueAt(data: unknown, path: string): unknown {
  return path.split(".").reduce((part, key) => (part as Branch | undefined)?.[key], data);
}

/** Leaves `data` as it was. An undefined value takes the field out. */
export function withValue<Data>(data: Data, path: string, value: unknown): Data {
  const [key, ...rest] = path.split(".");
  const copy = (Array.isArray(data) ? [...data] : { ...data }) as Branch;
  if (value === undefined && valueAt(data, path) === undefined) return data;
  if (rest.length > 0) copy[key] = withValue(copy[key], rest.join("."), value);
  else if (value === undefined) delete copy[key];
  else copy[key] = value;
  return copy as Data;
}

/** Whether both would read back the same from JSON, in whatever order their keys are. */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b || !a || !b || typeof a !== "object" || typeof b !== "object") return a === b;
  return Object.keys({ ...a, ...b }).every((key) => sameData((a as Branch)[key], (b as Branch)[key]));
}
