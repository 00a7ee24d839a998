/** The oldest browsers that the pages work in. The build, its check and the notice for older ones read this. */
export const BROWSER_FLOOR = { Safari: 15, Chrome: 100, Firefox: 100 } as const;

const { Safari, Chrome, Firefox } = BROWSER_FLOOR;

export const BUILD_TARGETS = [`safari${Safari}`, `ios${Safari}`, `chrome${Chrome}`, `firefox${Firefox}`];
