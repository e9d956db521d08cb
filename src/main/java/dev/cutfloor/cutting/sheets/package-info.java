/** Rectangles from sheets, by guillotine cuts or free. Start at {@link dev.cutfloor.cutting.sheets.SheetProblem}. */
package dev.cutfloor.cutting.sheets;
