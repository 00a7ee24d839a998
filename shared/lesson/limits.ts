export const MOST_STEPS = 50;
export const MOST_CHOICES = 6;
export const MOST_CLAIMS = 8;
export const MOST_COLUMNS = 3;
export const MOST_PLOTS = 2;
/** In characters. Every page is sent the step's texts in all their languages. */
export const LONGEST = { title: 80, choice: 120, task: 160, paragraph: 600, notes: 2000 };
