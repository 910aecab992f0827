export const TYPES = ["scope", "dots", "starburst", "plasma", "recorder"];
