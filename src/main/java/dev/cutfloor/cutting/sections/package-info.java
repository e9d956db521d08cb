/**
 * Coils into sections, slits and pieces, after Vanderbeck, "A nested decomposition approach to a 3-stage
 * 2-dimensional cutting stock problem" (2000). Start at {@link dev.cutfloor.cutting.sections.SectionProblem}.
 */
package dev.cutfloor.cutting.sections;
