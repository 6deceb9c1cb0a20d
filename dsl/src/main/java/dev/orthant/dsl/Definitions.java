package dev.orthant.dsl;

import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The names that the host and the statements so far have given. */
final class Definitions {
    /**
     * A definition in two forms that mean the same.
     *
     * @param written by the steps that the script wrote, which is all there is until something has run
     * @param kept from the cubes that {@code materialize} has computed
     */
    record Both<T>(T written, T kept) {
        static <T> Both<T> of(T value) {
            return new Both<>(value, value);
        }

        T get(boolean fromKept) {
            return fromKept ? kept : written;
        }
    }

    final Map<String, Both<Query>> cubes = new LinkedHashMap<>();
    final Map<String, Both<Hierarchy>> hierarchies = new LinkedHashMap<>();

    /** Whether a statement may start with {@code |}. */
    final boolean continues;

    boolean anyKept;

    @Nullable
    Both<Output> last;

    Definitions(Host host, boolean continues) {
        this(continues);
        host.cubes.forEach((name, query) -> cubes.put(name, Both.of(query)));
        host.hierarchies.forEach((name, hierarchy) -> hierarchies.put(name, Both.of(hierarchy)));
    }

    private Definitions(boolean continues) {
        this.continues = continues;
    }

    Optional<Both<Output>> last() {
        return Optional.ofNullable(last);
    }

    Definitions copy() {
        Definitions copy = new Definitions(continues);
        copy.cubes.putAll(cubes);
        copy.hierarchies.putAll(hierarchies);
        copy.anyKept = anyKept;
        copy.last = last;
        return copy;
    }
}
