/** Internal: the bounded knapsack that fills one jumbo, or one machine's day. */
package dev.cutfloor.cutting.knapsack;
