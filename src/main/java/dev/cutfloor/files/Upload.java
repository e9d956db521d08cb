package dev.cutfloor.files;

import java.nio.file.Path;

/** A file's name, which tells how to read it, and its bytes. */
@SuppressWarnings("ArrayRecordComponent")
public record Upload(String name, byte[] bytes) {
    public static Upload of(Path file) {
        return new Upload(file.toString(), Text.bytes(file));
    }
}
