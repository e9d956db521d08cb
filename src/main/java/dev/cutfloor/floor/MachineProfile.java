package dev.cutfloor.floor;

import dev.cutfloor.cutting.InvalidProblemException;
import dev.cutfloor.cutting.Machine;

/** A machine of the plant, and the form of material that it cuts. */
public record MachineProfile(Form form, Machine machine) {

    public MachineProfile {
        checkId(machine.id());
    }

    public static void checkId(String id) {
        if (!id.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]*")) {
            throw new InvalidProblemException(
                    "id",
                    "\"" + id + "\" becomes part of a topic, so it must start with a letter or digit"
                            + " and hold only those, dots, hyphens and underscores");
        }
    }

    public String id() {
        return machine.id();
    }
}
