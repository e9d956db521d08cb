/** Internal: both sides of the machine protocol, free of any transport. */
package dev.cutfloor.floor.dispatch;
