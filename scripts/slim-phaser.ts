import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { normalizePath, type Plugin } from "vite";

const SOURCE = normalizePath(
  join(dirname(createRequire(import.meta.url).resolve("phaser/package.json")), "src"),
);
const ENTRY = "\0slim-phaser";

/** All that the pages may use of Phaser, whose types promise much more. Add here whatever else they need. */
const PARTS = {
  Constants: "const",
  Game: "core/Game",
  Extern: "gameobjects/extern/Extern",
  BatchHandler: "renderer/webgl/renderNodes/BatchHandler",
  ScaleModes: "scale/const/SCALE_MODE_CONST",
  SceneEvents: "scene/events/index",
};
const NAMESPACE = `{
  ...Constants,
  Game,
  GameObjects: { Extern },
  Renderer: { WebGL: { RenderNodes: { BatchHandler } } },
  Scale: ScaleModes,
  Scenes: { Events: SceneEvents },
}`;

/** These add themselves to every scene when they are loaded. */
const PLUGINS = [
  "events/EventEmitter",
  "cameras/2d/CameraManager",
  "gameobjects/DisplayList",
  "gameobjects/UpdateList",
  "gameobjects/image/ImageFactory",
  "gameobjects/text/TextFactory",
  "scene/ScenePlugin",
];

/** Phaser's core requires these, but uses them only when asked to. */
const NEVER_USED = [
  /^filters\//,
  /^renderer\/webgl\/renderNodes\/(filters\/|.*(PointLight|Strip|Tile|Mesh|Stamp|DynamicTexture))/,
  /^textures\/(DynamicTexture|parsers\/(?!index|Canvas|Image))/,
  /^sound\//,
];
/** Every game makes one of these, and ours never looks at it. */
const INERT = /^(input\/InputManager|animations\/AnimationManager|gameobjects\/tilesprite\/TileSprite)\.js$/;

/** Phaser's own build replaces `typeof FLAG` with true or false. */
const FLAG = /typeof ((?:CANVAS|WEBGL)_RENDERER|WEBGL_DEBUG|FEATURE_SOUND|PLUGIN_[A-Z0-9]+)/g;

/** Builds Phaser from the parts of its source that the pages use, which is under half of the whole. */
export function slimPhaser(): Plugin {
  return {
    name: "slim-phaser",
    enforce: "pre",
    resolveId: {
      filter: { id: /^phaser(3spectorjs)?$/ },
      handler: (id) => (id === "phaser" ? ENTRY : `${SOURCE}/utils/NOOP.js`),
    },
    load: {
      filter: { id: /slim-phaser$/ },
      handler: () =>
        [
          ...Object.entries(PARTS).map(([name, path]) => `import ${name} from "${SOURCE}/${path}.js";`),
          ...PLUGINS.map((path) => `import "${SOURCE}/${path}.js";`),
          `export default ${NAMESPACE};`,
        ].join("\n"),
    },
    transform: {
      filter: { id: /\/phaser\/src\// },
      handler(source, id) {
        const path = id.slice(SOURCE.length + 1);
        if (INERT.test(path)) return "module.exports = class { setOrigin() {} };";
        if (NEVER_USED.some((pattern) => pattern.test(path))) {
          return 'module.exports = function () { throw new Error("This part of Phaser is left out of the build."); };';
        }
        return {
          code: source.replace(FLAG, (_, flag: string) => String(flag.endsWith("RENDERER"))),
          map: null,
        };
      },
    },
  };
}
