package dev.orthant.algebra.value;

import dev.orthant.algebra.model.OrthantException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.TreeSet;

/** Time zones, by the rules that Java has. Every engine follows these, whatever rules its database has. */
public final class Zones {
    private Zones() {}

    /** The zone with this name, in any case, or with this offset. */
    public static ZoneId named(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException unknown) {
            Set<String> names = new TreeSet<>(ZoneId.getAvailableZoneIds());
            return ZoneId.of(Names.match(name, names).orElseThrow(() -> unknown(name, names)));
        }
    }

    private static OrthantException unknown(String name, Set<String> names) {
        String hint = Names.nearest(name, names)
                .map(near -> "Did you mean " + Spelling.literal(near) + "?")
                .orElse("Write a name such as \"Europe/Berlin\", or an offset such as \"+05:30\".");
        return ErrorCode.INVALID_ARGUMENT.error("There is no time zone " + Spelling.literal(name) + ".", hint);
    }

    /** What the zone's clocks show when those of UTC show this. */
    public static LocalDateTime clockTime(LocalDateTime utc, ZoneId zone) {
        LocalDateTime time = LocalDateTime.ofInstant(utc.toInstant(ZoneOffset.UTC), zone);
        Dates.checked(time.toLocalDate().toEpochDay());
        return time;
    }
}
