/** Internal: the formats of problems, plans, events, profiles and machine messages. */
package dev.cutfloor.files;
