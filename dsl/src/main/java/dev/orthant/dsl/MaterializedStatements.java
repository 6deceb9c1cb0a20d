package dev.orthant.dsl;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.MaterializedCubes;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.OrthantException;
import java.util.ArrayDeque;
import java.util.Deque;

/** The cubes of the {@code materialize} statements so far. They are computed when the engine is first needed. */
final class MaterializedStatements {
    private record Statement(String name, Query query, Location location) {}

    private final Deque<Statement> waiting = new ArrayDeque<>();
    private MaterializedCubes cubes;

    MaterializedStatements(Engine engine) {
        cubes = MaterializedCubes.on(engine);
    }

    private MaterializedStatements(MaterializedStatements earlier) {
        cubes = earlier.cubes;
        waiting.addAll(earlier.waiting);
    }

    /** These cubes and one more. */
    synchronized MaterializedStatements and(String name, Query query, Location location) {
        MaterializedStatements more = new MaterializedStatements(this);
        more.waiting.add(new Statement(name, query, location));
        return more;
    }

    /** The host's engine, answering from the cubes. */
    synchronized Engine engine() {
        while (!waiting.isEmpty()) {
            Statement next = waiting.element();
            try {
                cubes = cubes.materialize(next.name, next.query);
            } catch (OrthantException error) {
                throw error.at(next.location);
            }
            waiting.remove();
        }
        return cubes;
    }
}
