/** How much text may be read in vain: this many characters, and this many more for each one passed. */
export const FREE_WASTE = 100_000;
export const WASTE_PER_CHARACTER = 4;
