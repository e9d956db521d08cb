/**
 * The daily plan for jumbo rolls, after Corominas, Bautista and Fernández, "Procedures for solving a 1-dimensional
 * cutting problem" (1991). Start at {@link dev.cutfloor.cutting.jumbos.JumboProblem}.
 */
package dev.cutfloor.cutting.jumbos;
