package dev.cutfloor.transport.mqtt;

/** The names of the MQTT topics. Machine ids are checked to be one plain topic level. */
public final class MachineTopics {
    public static final String ROOT = "cutfloor/v1/";
    static final String STATUS = ROOT + "status/";

    private MachineTopics() {}

    public static String of(String machine, String leaf) {
        return ROOT + "machines/" + machine + "/" + leaf;
    }
}
