package dev.orthant.dsl;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The names that the host and the statements so far have given. */
final class SymbolTable {
    final Map<String, Query> cubes = new LinkedHashMap<>();
    final Map<String, Hierarchy> hierarchies = new LinkedHashMap<>();

    /** Whether a statement may start with {@code |}. */
    final boolean continues;

    MaterializedStatements kept;

    @Nullable
    Output last;

    SymbolTable(Host host, boolean continues) {
        this(continues, new MaterializedStatements(host.reach.engine().orElseGet(Engine::memory)));
        cubes.putAll(host.cubes);
        hierarchies.putAll(host.hierarchies);
    }

    private SymbolTable(boolean continues, MaterializedStatements kept) {
        this.kept = kept;
        this.continues = continues;
    }

    Optional<Output> last() {
        return Optional.ofNullable(last);
    }

    SymbolTable copy() {
        SymbolTable copy = new SymbolTable(continues, kept);
        copy.cubes.putAll(cubes);
        copy.hierarchies.putAll(hierarchies);
        copy.last = last;
        return copy;
    }
}
