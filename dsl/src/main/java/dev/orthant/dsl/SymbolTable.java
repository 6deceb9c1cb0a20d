package dev.orthant.dsl;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Diagnostic;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the host and the statements so far have defined, and the last output. */
final class SymbolTable {
    final Map<String, Query> cubes;
    final Map<String, Hierarchy> hierarchies;

    /** Whether a statement may start with {@code |}, to continue from the last output. */
    final boolean interactive;

    /** The warnings that were reported or accepted. A statement that is typed again makes new ones, so they go by identity. */
    final Set<Diagnostic> settled = Collections.newSetFromMap(new IdentityHashMap<>());

    MaterializedStatements materialized;
    Optional<Output> last = Optional.empty();

    SymbolTable(Host host, boolean interactive) {
        this.cubes = new LinkedHashMap<>(host.cubes);
        this.hierarchies = new LinkedHashMap<>(host.hierarchies);
        this.interactive = interactive;
        this.materialized = new MaterializedStatements(host.hooks.engine().orElseGet(Engine::memory));
    }

    SymbolTable(SymbolTable original) {
        this.cubes = new LinkedHashMap<>(original.cubes);
        this.hierarchies = new LinkedHashMap<>(original.hierarchies);
        this.interactive = original.interactive;
        this.materialized = original.materialized;
        this.last = original.last;
        settled.addAll(original.settled);
    }
}
