/** Internal: linear and integer programmes, column generation and diving, for all the planners. */
package dev.cutfloor.cutting.lp;
