/** Internal: a Kafka broker and an MQTT broker inside the process. */
package dev.cutfloor.transport.embedded;
