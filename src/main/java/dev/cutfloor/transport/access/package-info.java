/** Internal: who may connect, and the certificates that guard the way. */
package dev.cutfloor.transport.access;
