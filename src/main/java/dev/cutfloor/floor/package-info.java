/** Internal: the plant's rules in plain Java. It knows no transport and no SQL. */
package dev.cutfloor.floor;
