// Plain JavaScript has no type checker, so what an extension hands over is checked before any stage relies on it.

/** Says what is wrong with a value that is called `name`, or gives undefined. */
export type Shape = (value: unknown, name: string) => string | undefined;

/** A value of the wrong shape. Its message is a clause that names the value. */
export class WrongShape extends TypeError {}

function described(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (value instanceof Promise) return "a promise";
  if (Array.isArray(value)) return "an array";
  if (typeof value === "string") return `the text '${value.slice(0, 40)}'`;
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

/** The values that pass a test. `wanted` names them. */
export function kind(wanted: string, fits: (value: unknown) => boolean): Shape {
  return (value, name) => fits(value) ? undefined : `${name} must be ${wanted}, and is ${described(value)}`;
}

function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Promise);
}

export const TEXT: Shape = kind("text", (value) => typeof value === "string");
export const WHOLE_NUMBER: Shape = kind("a whole number", Number.isInteger);
export const FUNCTION: Shape = kind("a function", (value) => typeof value === "function");
/** The result of a function that wick cannot wait for. */
export const IMMEDIATE: Shape = kind("ready at once", (value) => !(value instanceof Promise));
export const ANYTHING: Shape = () => undefined;
const OBJECT = kind("an object", isRecord);
const ARRAY = kind("an array", Array.isArray);

function firstProblem<Item>(items: Iterable<Item>, problemOf: (item: Item) => string | undefined): string | undefined {
  for (const item of items) {
    const problem = problemOf(item);
    if (problem !== undefined) return problem;
  }
  return undefined;
}

export function word(...words: string[]): Shape {
  return kind(`one of ${words.join(", ")}`, (value) => words.includes(value as string));
}

export function optional(shape: Shape): Shape {
  return (value, name) => value === undefined ? undefined : shape(value, name);
}

/** Also takes null and false, which plain JavaScript often gives for "nothing". */
export function orNothing(shape: Shape): Shape {
  return (value, name) => value === null || value === false ? undefined : optional(shape)(value, name);
}

export function arrayOf(shape: Shape): Shape {
  return (value, name) =>
    Array.isArray(value)
      ? firstProblem(value.entries(), ([index, item]) => shape(item, `${name}[${index}]`))
      : ARRAY(value, name);
}

/** An object with these members, and perhaps others. */
export function objectWith(members: Readonly<Record<string, Shape>>): Shape {
  return (value, name) =>
    isRecord(value)
      ? firstProblem(Object.entries(members), ([key, shape]) => shape(value[key], `${name}.${key}`))
      : OBJECT(value, name);
}

/** An object all of whose members have one shape. */
export function recordOf(shape: Shape): Shape {
  return (value, name) =>
    isRecord(value)
      ? firstProblem(Object.entries(value), ([key, member]) => shape(member, `${name}.${key}`))
      : OBJECT(value, name);
}

/** The value, if it has the shape. Throws a {@linkcode WrongShape} otherwise. */
export function checked<Value>(value: Value, shape: Shape, name: string): Value {
  const problem = shape(value, name);
  if (problem === undefined) return value;
  // Nothing will wait for it, and a rejection that nothing handles ends the process.
  if (value instanceof Promise) value.catch(() => {});
  throw new WrongShape(problem);
}

/** The shapes of a method's parameters, by name and in order. They may depend on the first argument. */
type ParameterShapes = Readonly<Record<string, Shape>> | ((first: unknown) => Readonly<Record<string, Shape>>);

/** `target`, with the arguments of some of its methods checked. */
export function withCheckedCalls<Target extends object>(
  target: Target,
  methods: { readonly [Name in keyof Target]?: ParameterShapes },
): Target {
  return new Proxy(target, {
    get(_, key): unknown {
      const member: unknown = Reflect.get(target, key);
      if (typeof member !== "function") return member;
      const declared: ParameterShapes = Object.hasOwn(methods, key) && methods[key as keyof Target] || {};
      return (...args: unknown[]): unknown => {
        const parameters = Object.entries(typeof declared === "function" ? declared(args[0]) : declared);
        parameters.forEach(([name, shape], index) => checked(args[index], shape, `${String(key)}'s ${name}`));
        return member.apply(target, args);
      };
    },
  });
}
