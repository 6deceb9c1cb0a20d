package dev.orthant.dsl;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The names that the host and the statements so far have given. */
final class Definitions {
    final Map<String, Query> cubes = new LinkedHashMap<>();
    final Map<String, Hierarchy> hierarchies = new LinkedHashMap<>();

    /** Whether a statement may start with {@code |}. */
    final boolean continues;

    Kept kept;

    @Nullable
    Output last;

    Definitions(Host host, boolean continues) {
        this(continues, new Kept(host.reach.engine().orElseGet(Engine::memory)));
        cubes.putAll(host.cubes);
        hierarchies.putAll(host.hierarchies);
    }

    private Definitions(boolean continues, Kept kept) {
        this.kept = kept;
        this.continues = continues;
    }

    Optional<Output> last() {
        return Optional.ofNullable(last);
    }

    Definitions copy() {
        Definitions copy = new Definitions(continues, kept);
        copy.cubes.putAll(cubes);
        copy.hierarchies.putAll(hierarchies);
        copy.last = last;
        return copy;
    }
}
