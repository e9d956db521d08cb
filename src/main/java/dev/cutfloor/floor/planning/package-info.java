/** Internal: the planning run, from the ledger to programmes that wait for machines. */
package dev.cutfloor.floor.planning;
