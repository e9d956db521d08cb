/** Internal: plans and stock as text for a terminal. */
package dev.cutfloor.cli.summary;
