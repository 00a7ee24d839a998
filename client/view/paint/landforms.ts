// What obstacles look like, as SVG paths within -1 to 1. Unlike birds they stand upright, with y downwards.

export const BALLOON_RADIUS = 0.66;

/** The seam that lies this share of the way from a balloon's middle to its side, downwards and back up. */
function seam(share: number): { down: string; up: string } {
  const [wide, neck] = [BALLOON_RADIUS * share, 0.13 * share];
  return {
    down: `C${wide * 0.58} -.88 ${wide} -.6 ${wide} -.22 C${wide} .14 ${wide * 0.5} .38 ${neck} .62`,
    up: `L${neck} .62 C${wide * 0.5} .38 ${wide} .14 ${wide} -.22 C${wide} -.6 ${wide * 0.58} -.88 0 -.88`,
  };
}

function gore(from: number, to: number): string {
  return `M0 -.88 ${seam(from).down} ${seam(to).up}Z`;
}

export const BALLOON = `${gore(-1, 1)} M-.13 .6 L-.09 .76 L-.1 .76 L-.08 .89 H.08 L.1 .76 L.09 .76 L.13 .6
  H.1 L.065 .75 H-.065 L-.1 .6Z`;
export const BALLOON_GORES = [gore(-1, -0.88), gore(-0.6, -0.22), gore(0.22, 0.6), gore(0.88, 1)].join(" ");

export const BOULDER = `M-.92 -.02 L-.8 -.3 L-.62 -.38 L-.56 -.68 L-.2 -.88 L.04 -.78 L.3 -.86 L.62 -.62 L.66 -.36 L.9 -.16
  L.86 .24 L.68 .38 L.62 .66 L.24 .88 L-.02 .76 L-.34 .84 L-.66 .6 L-.68 .36 L-.86 .26Z`;
/** The faces that catch the light, of which the first catches most. */
export const BOULDER_FACES = [
  "M-.56 -.68 L-.2 -.88 L.04 -.78 L-.04 -.44 L.1 -.14 L-.24 -.2 L-.62 -.38Z M-.8 -.3 L-.5 -.1 L-.4 .14 L-.92 -.02Z",
  `M.04 -.78 L.3 -.86 L.62 -.62 L.34 -.42 L.1 -.14 L-.04 -.44Z M-.92 -.02 L-.4 .14 L-.68 .36 L-.86 .26Z
  M-.62 -.38 L-.24 -.2 L.1 -.14 L-.06 .16 L-.14 .46 L-.66 .6 L-.4 .14 L-.5 -.1Z M.66 -.36 L.9 -.16 L.5 .1 L.28 .36 L.36 -.08Z`,
];

/** Each stands on y = 0.92, and is followed by the faces that catch the light. */
export const STACK = `M-.92 .92 L-.78 .8 L-.74 .56 L-.64 .48 L-.68 .22 L-.58 .06 L-.6 -.2 L-.5 -.3 L-.5 -.56 L-.36 -.66
  L-.3 -.82 L-.1 -.91 L.1 -.92 L.28 -.84 L.34 -.7 L.46 -.62 L.46 -.38 L.56 -.26 L.54 0 L.68 .12 L.68 .4 L.78 .54
  L.78 .78 L.92 .92Z`;
export const STACK_FACES = `M.1 -.92 L.28 -.84 L.34 -.7 L.46 -.62 L.46 -.38 L.56 -.26 L.54 0 L.68 .12 L.68 .4 L.78 .54
  L.78 .78 L.92 .92 L.44 .92 L.36 .6 L.42 .42 L.22 .16 L.28 -.06 L.12 -.3 L.18 -.52 L.02 -.7Z
  M-.3 -.3 L-.18 -.04 L-.24 .2 L-.08 .5 L-.2 .8 L-.26 .46 L-.36 .22Z`;
export const CRAG = `M-.92 .92 L-.84 .7 L-.82 .34 L-.72 .14 L-.68 -.08 L-.54 -.16 L-.42 -.08 L-.38 -.4 L-.26 -.54
  L-.22 -.78 L-.06 -.92 L.14 -.88 L.26 -.72 L.4 -.66 L.46 -.4 L.58 -.3 L.58 -.02 L.7 .2 L.68 .5 L.82 .68 L.92 .92Z`;
export const CRAG_FACES = `M.14 -.88 L.26 -.72 L.4 -.66 L.46 -.4 L.58 -.3 L.58 -.02 L.7 .2 L.68 .5 L.82 .68 L.92 .92
  L.34 .92 L.4 .58 L.24 .34 L.3 .06 L.14 -.2 L.18 -.46 L.04 -.66Z M-.54 -.16 L-.42 -.08 L-.3 .24 L-.34 .52 L-.22 .84
  L-.46 .54 L-.46 .22Z`;
