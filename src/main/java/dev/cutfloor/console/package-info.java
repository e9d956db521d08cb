/** Internal: the HTTP routes' beans and the operator's pages. */
package dev.cutfloor.console;
