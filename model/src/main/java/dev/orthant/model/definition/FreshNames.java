package dev.orthant.model.definition;

import dev.orthant.algebra.value.Texts;
import java.util.HashSet;
import java.util.Set;

/** Gives names that differ from all others, and in more than letter case, since a step may match a name without it. */
public final class FreshNames {
    private final Set<String> inherited;
    private final Set<String> taken = new HashSet<>();

    public FreshNames(Iterable<String> names) {
        inherited = Set.of();
        names.forEach(this::avoid);
    }

    /** It avoids the names of another, which must give no more. */
    public FreshNames(FreshNames before) {
        inherited = before.taken;
    }

    /** Whether the name was free. */
    public boolean avoid(String name) {
        return !inherited.contains(Texts.lower(name)) && taken.add(Texts.lower(name));
    }

    /** The first name if it is free, and else one like the second. */
    public String next(String best, String hint) {
        return avoid(best) ? best : next(hint);
    }

    public String next(String hint) {
        String name = hint;
        for (int number = 2; !avoid(name); number++) {
            name = hint + "_" + number;
        }
        return name;
    }
}
