import readExcelFile from "read-excel-file/node";

export const download = (server, { code, hostKey }, name) =>
  server.request(`/api/rooms/${code}/${name}`, { key: hostKey });

/** The rows of each sheet by its name, as a reader that shares no code with the writer finds them. */
export async function sheetsIn(bytes) {
  const sheets = await readExcelFile(Buffer.from(bytes), { trim: false });
  return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, data]));
}

export const workbookOf = async (server, room, query = "") =>
  sheetsIn(await (await download(server, room, `workbook.xlsx${query}`)).arrayBuffer());
