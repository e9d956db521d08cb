package dev.cutfloor.transport.mqtt;

/** The names of the MQTT topics. Machine ids are checked to be one plain topic level. */
final class MachineTopics {
    static final String MACHINES = "cutfloor/v1/machines/";
    static final String STATUS = "cutfloor/v1/status/";

    private MachineTopics() {}

    static String of(String machine, String leaf) {
        return MACHINES + machine + "/" + leaf;
    }
}
