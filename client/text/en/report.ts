export const text = {
  title: "Class report",
  back: "Back to the console",
  print: "Print",
  lesson: "Lesson",
  empty: "There is nothing to report yet. Results and answers appear here once the class has some.",
  questions: "Our answers",
  unexpected: "The flock did not do what the lesson expected.",
};
