/** One-dimensional orders: exact quantities of pieces from bars. Start at {@link dev.cutfloor.cutting.bars.BarProblem}. */
package dev.cutfloor.cutting.bars;
