/** Internal: the beans that the routes call. */
package dev.cutfloor.transport;
