package dev.cutfloor.files;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a table cannot say about itself.
 *
 * @param codePage for a file that is neither UTF-8 nor marked
 * @param decimalMark null to go by the rest of the file
 * @param zone for a time that names none
 */
public record Conventions(Charset codePage, @Nullable DecimalMark decimalMark, ZoneId zone) {
    public Conventions settledBy(Optional<String> mark, Optional<String> order) {
        return this;
    }
}
