package dev.orthant.dsl;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.model.Model;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the host and the statements so far have defined, and the last output. */
final class SymbolTable {
    /** Cubes and models share their names. */
    final Map<String, StepInput> sources;

    final Map<String, Hierarchy> hierarchies;
    final ImportPlaces importPlaces = new ImportPlaces();

    /** Whether a statement may start with {@code |}, to continue from the last output. */
    final boolean interactive;

    /** The warnings that were reported or accepted. A statement that is typed again makes new ones, so they go by identity. */
    final Set<Diagnostic> settled = Collections.newSetFromMap(new IdentityHashMap<>());

    MaterializedStatements materialized;
    Optional<Output> last = Optional.empty();

    SymbolTable(Host host, boolean interactive) {
        this.sources = new LinkedHashMap<>(host.sources);
        this.hierarchies = new LinkedHashMap<>(host.hierarchies);
        this.interactive = interactive;
        this.materialized = new MaterializedStatements(host.hooks.engine().orElseGet(Engine::memory));
    }

    SymbolTable(SymbolTable original) {
        this.sources = new LinkedHashMap<>(original.sources);
        this.hierarchies = new LinkedHashMap<>(original.hierarchies);
        this.interactive = original.interactive;
        this.materialized = original.materialized;
        this.last = original.last;
        settled.addAll(original.settled);
        importPlaces.putAll(original.importPlaces);
    }

    Map<String, Query> cubes() {
        Map<String, Query> cubes = new LinkedHashMap<>();
        sources.forEach((name, source) -> {
            if (source instanceof StepInput.OfCube cube) {
                cubes.put(name, cube.query());
            }
        });
        return cubes;
    }

    /** A model is also listed under each name that {@code let} gave it, with or without filters. */
    Map<String, Model> models() {
        Map<String, Model> models = new LinkedHashMap<>();
        sources.forEach((name, source) -> {
            if (source instanceof StepInput.OfModel model) {
                models.put(name, model.question().model());
            }
        });
        return models;
    }
}
