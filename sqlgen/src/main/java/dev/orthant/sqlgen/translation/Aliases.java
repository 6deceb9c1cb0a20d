package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.value.Texts;
import java.util.HashSet;
import java.util.Set;

/** Generates names that no database truncates, and that differ even when case is ignored. */
public final class Aliases {
    /** PostgreSQL silently cuts a name at 63 bytes. */
    private static final int MOST_BYTES = 63;

    private final Set<String> taken = new HashSet<>();

    public Aliases(Iterable<String> reserved) {
        reserved.forEach(name -> taken.add(folded(name)));
    }

    public Aliases() {}

    /** An unused name, as close to the hint as possible. */
    public String fresh(String hint) {
        String name = fitted(hint, MOST_BYTES);
        for (int number = 2; !taken.add(folded(name)); number++) {
            String suffix = "_" + number;
            name = fitted(hint, MOST_BYTES - suffix.length()) + suffix;
        }
        return name;
    }

    private static String folded(String name) {
        return Texts.lower(Texts.upper(name));
    }

    /** A driver that looks for parameters may misread a backslash or a control character, and MariaDB takes no emoji. */
    private static String fitted(String hint, int mostBytes) {
        StringBuilder name = new StringBuilder();
        int bytes = 0;
        for (int index = 0; index < hint.length(); index++) {
            char unit = hint.charAt(index);
            char safe = unit == '\\' || Character.isISOControl(unit) || Character.isSurrogate(unit) ? '_' : unit;
            bytes += safe < 0x80 ? 1 : safe < 0x800 ? 2 : 3;
            if (bytes <= mostBytes) {
                name.append(safe);
            }
        }
        String stripped = name.toString().strip();
        return stripped.isEmpty() ? "_" : stripped;
    }
}
