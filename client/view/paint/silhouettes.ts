// Half of each avatar as an SVG path, to be mirrored across the x axis.

/** A bird with a long neck and streamers, all curves. */
export const LEADER = `M.74 0 Q.62 .11 .42 .1 C.6 .42 .26 .72 -.24 .78 Q.1 .48 .02 .15
  Q-.4 .08 -.78 .34 Q-.6 .08 -.36 0Z`;
/** A hawk with splayed feathers and a fanned tail, all points. */
export const PREDATOR = `M.62 0 L.46 .09 L.24 .1 L.42 .42 L.26 .84 L.19 .68 L.08 .8 L.06 .6 L-.06 .66
  L0 .4 L-.1 .1 L-.32 .07 L-.68 .24 L-.76 0Z`;
