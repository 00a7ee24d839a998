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
export const STACK = `M-.92 .92 L-.8 .84 L-.82 .62 L-.7 .58 L-.74 .3 L-.66 .12 L-.74 -.06 L-.62 -.12 L-.66 -.42 L-.56 -.46
  L-.6 -.76 L-.48 -.8 L-.44 -.9 L-.16 -.92 L-.06 -.87 L.24 -.89 L.32 -.8 L.3 -.62 L.54 -.59 L.62 -.5 L.56 -.24 L.7 -.18
  L.64 .1 L.76 .16 L.7 .46 L.82 .54 L.8 .8 L.92 .92Z`;
export const STACK_FACES = `M-.06 -.87 L.24 -.89 L.32 -.8 L.3 -.62 L.54 -.59 L.62 -.5 L.56 -.24 L.7 -.18 L.64 .1 L.76 .16
  L.7 .46 L.82 .54 L.8 .8 L.92 .92 L.44 .92 L.48 .62 L.28 .54 L.4 .22 L.16 .14 L.3 -.14 L.14 -.22 L.2 -.5 L-.02 -.58Z
  M-.44 -.5 L-.2 -.46 L-.26 -.2 L-.14 -.14 L-.3 .08 L-.4 -.16Z M-.5 .26 L-.16 .32 L-.2 .54 L-.04 .6 L-.24 .84 L-.38 .56Z`;
export const CRAG = `M-.92 .92 L-.84 .74 L-.86 .4 L-.76 .34 L-.8 .02 L-.7 -.04 L-.7 -.3 L-.52 -.36 L-.4 -.3 L-.32 -.2
  L-.3 -.52 L-.18 -.57 L-.2 -.78 L-.04 -.82 L.08 -.92 L.4 -.88 L.5 -.82 L.48 -.6 L.62 -.54 L.56 -.26 L.68 -.18 L.64 .14
  L.76 .2 L.7 .52 L.84 .62 L.92 .92Z`;
export const CRAG_FACES = `M.08 -.92 L.4 -.88 L.5 -.82 L.48 -.6 L.62 -.54 L.56 -.26 L.68 -.18 L.64 .14 L.76 .2 L.7 .52
  L.84 .62 L.92 .92 L.34 .92 L.42 .6 L.2 .5 L.36 .18 L.14 .08 L.28 -.22 L.12 -.32 L.24 -.6Z
  M-.52 -.36 L-.4 -.3 L-.32 -.2 L-.34 .14 L-.2 .22 L-.28 .5 L-.16 .84 L-.48 .56 L-.42 .28 L-.54 .16Z`;
