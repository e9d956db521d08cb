/** Internal: events in from Kafka, and status events and dead letters out. */
package dev.cutfloor.transport.kafka;
