export const count = (n: number, one: string, many: string): string =>
  `${n.toLocaleString("es")} ${n === 1 ? one : many}`;
