/** Internal: demand and stock, as events and cut programmes have left them. */
package dev.cutfloor.floor.ledger;
