/** Internal: one class a command, and the one place where the parts are wired together. */
package dev.cutfloor.cli;
