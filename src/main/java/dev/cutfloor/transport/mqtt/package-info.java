/** Internal: the machine protocol and the operator feed over MQTT. */
package dev.cutfloor.transport.mqtt;
