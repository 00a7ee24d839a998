import { createRequire } from "node:module";
import * as css from "css-tree";
import { parseSync, Visitor } from "vite";
import { BROWSER_FLOOR } from "../../scripts/browser-floor.ts";

// Finds what the oldest supported browsers lack in a style sheet or a script, going by MDN's data.
const data = createRequire(import.meta.url)("@mdn/browser-compat-data");
const { Safari, Chrome, Firefox } = BROWSER_FLOOR;
const OLDEST = Object.entries({ safari: Safari, safari_ios: Safari, chrome: Chrome, firefox: Firefox });

const version = (text) => Number.parseFloat(String(text).replace("≤", ""));
const members = (feature) => Object.entries(feature).filter(([name]) => name !== "__compat");

/** `prefixes` are those under which the feature is written as well. */
function isMissing(feature, prefixes = []) {
  if (!feature?.__compat) return false;
  return OLDEST.some(
    ([browser, oldest]) =>
      ![feature.__compat.support[browser] ?? []]
        .flat()
        .some(
          (support) =>
            version(support.version_added) <= oldest &&
            !(version(support.version_removed) <= oldest) &&
            !support.flags &&
            !support.alternative_name &&
            (!support.prefix || prefixes.includes(support.prefix)),
        ),
  );
}

const { length } = data.css.types;
const UNITS = [
  [/^dv/, length.viewport_percentage_units_dynamic],
  [/^sv/, length.viewport_percentage_units_small],
  [/^lv/, length.viewport_percentage_units_large],
  [/^cq/, length.container_query_length_units],
];
const descendants = (feature) => members(feature).flatMap((entry) => [entry, ...descendants(entry[1])]);
const FUNCTIONS = new Map([...descendants(data.css.types).reverse(), ...members(data.css.types)]);

/** Whatever stands inside `@supports` is taken to have a fallback. */
export function missingInCss(source) {
  const missing = new Set();
  const check = (name, feature, prefixes) => isMissing(feature, prefixes) && missing.add(name);
  const { properties, selectors, "at-rules": atRules } = data.css;
  css.walk(css.parse(source, { parseCustomProperty: true }), function (node) {
    const { type, name, property, unit } = node;
    if (type === "Atrule" && name === "supports") return css.walk.skip;
    if (type === "Atrule") check(`@${name}`, atRules[name]);
    if (type === "FeatureRange") check("range in @media", atRules.media.range_syntax);
    if (type === "Feature") check(`@media (${name})`, atRules.media[name]);
    if (type === "NestingSelector" || (type === "Rule" && this.rule)) check("nesting", selectors.nesting);
    if (/^Pseudo/.test(type) && !name.startsWith("-")) check(`:${name}`, selectors[name]);
    if (type === "Function") check(`${name}()`, FUNCTIONS.get(name));
    if (type === "Dimension") check(unit, UNITS.find(([units]) => units.test(unit))?.[1] ?? length[unit]);
    if (type === "Identifier" && this.declaration && !isMissing(properties[this.declaration.property])) {
      check(`${this.declaration.property}: ${name}`, properties[this.declaration.property]?.[name]);
    }
    if (type === "Declaration" && !property.startsWith("-")) {
      const written = (prefix) => this.block.children.some((other) => other.property === prefix + property);
      check(property, properties[property], ["-webkit-", "-moz-"].filter(written));
    }
  });
  return [...missing];
}

const { builtins, classes, regular_expressions: patterns } = data.javascript;
const GLOBALS = new Map([...members(data.api), ...members(builtins)]);
const SINGLETONS = { window: "Window", navigator: "Navigator", document: "Document", crypto: "Crypto" };

/** A script does not say what it calls a method on, so a name counts when every owner of it is too new. */
const METHODS = new Map();
for (const [, owner] of GLOBALS) {
  for (const [name, feature] of members(owner)) {
    // Interfaces that are missing altogether are found by their own names.
    if (!isMissing(owner)) METHODS.set(name, (METHODS.get(name) ?? true) && isMissing(feature));
  }
}

function missingMember(object, name) {
  if (object === "window" || object === "globalThis") {
    if (isMissing(GLOBALS.get(name))) return true;
  }
  const owner = GLOBALS.get(Object.hasOwn(SINGLETONS, object) ? SINGLETONS[object] : object);
  return isMissing(owner?.[`${name}_static`] ?? owner?.[name]);
}

const makesIterator = ({ type, callee, arguments: given }) =>
  type === "CallExpression" &&
  (callee.property?.name === "matchAll" ||
    (given.length === 0 && ["keys", "values", "entries"].includes(callee.property?.name)));

function visit(source, visitor) {
  const { program, errors } = parseSync("script.js", source);
  if (errors.length > 0) throw new Error(errors[0].message);
  new Visitor(visitor).visit(program);
}

/** Takes the modules of one package. A name that they define themselves is not taken for the browser's. */
export function missingBuiltIns(sources) {
  const missing = new Set();
  const own = new Set();
  const defineMethod = (name, value) => /Function/.test(value?.type) && own.add(`.${name}()`);
  const checkGlobal = ({ name }) => isMissing(GLOBALS.get(name)) && missing.add(name);
  const visitor = {
    VariableDeclarator: ({ id }) => own.add(id.name),
    ClassDeclaration: ({ id }) => own.add(id?.name),
    MethodDefinition: ({ key, value }) => defineMethod(key.name, value),
    Property: ({ key, value }) => defineMethod(key.name, value),
    AssignmentExpression: ({ left, right }) => defineMethod(left.property?.name, right),
    NewExpression: ({ callee }) => checkGlobal(callee),
    MemberExpression({ object, property, computed }) {
      if (computed || object.type !== "Identifier") return;
      if (/^[A-Z]/.test(object.name) && checkGlobal(object)) return;
      if (missingMember(object.name, property.name)) missing.add(`${object.name}.${property.name}`);
    },
    CallExpression({ callee }) {
      if (callee.type === "Identifier") checkGlobal(callee);
      if (callee.type !== "MemberExpression" || callee.computed) return;
      const { object, property } = callee;
      if (GLOBALS.has(object.name) || Object.hasOwn(SINGLETONS, object.name)) return;
      const tooNew = makesIterator(object)
        ? isMissing(builtins.Iterator[property.name])
        : METHODS.get(property.name);
      if (tooNew && property.name !== "next") missing.add(`.${property.name}()`);
    },
  };
  for (const source of sources) visit(source, visitor);
  return [...missing].filter((name) => !own.has(name));
}

/** The build rewrites most new syntax, but passes on regular expressions that it cannot. */
export function missingSyntax(source) {
  const missing = new Set();
  const check = (name, feature) => isMissing(feature) && missing.add(name);
  const checkPattern = (pattern, flags) => {
    if (/\(\?<[=!]/.test(pattern)) check("lookbehind", patterns.lookbehind_assertion);
    if (/\(\?[ims-]+:/.test(pattern)) check("modifier", patterns.modifier);
    if (flags?.includes("v")) check("flag v", builtins.RegExp.unicodeSets);
  };
  const textOf = (node) =>
    node?.quasis?.map(({ value }) => value.cooked).join("") ?? String(node?.value ?? "");
  const checkConstructor = ({ callee, arguments: [pattern, flags] }) =>
    callee.name === "RegExp" && checkPattern(textOf(pattern), textOf(flags));
  visit(source, {
    Literal: ({ regex }) => regex && checkPattern(regex.pattern, regex.flags),
    CallExpression: checkConstructor,
    NewExpression: checkConstructor,
    StaticBlock: () => check("static block", classes.static.initialization_blocks),
    VariableDeclaration: ({ kind }) =>
      kind.includes("using") && check("using", data.javascript.statements.using),
  });
  return [...missing];
}
