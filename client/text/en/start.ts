export const startSection = {
  startClass: "Start a class",
  openRecording: "Open a recording",
  failed: "The room did not open",
  hosted: "Your rooms",
  modes: { open: "Flock", classroom: "Class", exhibit: "Exhibit" },
  adminTitle: "This server needs its admin key",
  adminBody: "Whoever runs the server has it. This browser will not keep it.",
  adminKey: "Admin key",
  adminWrong: "That is not the admin key.",
  carryOn: "Carry on",
};
