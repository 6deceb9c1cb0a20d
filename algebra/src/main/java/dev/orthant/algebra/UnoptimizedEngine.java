package dev.orthant.algebra;

import java.util.List;

/** Marks each query, so that whichever engine gets it takes its plan as written. */
record UnoptimizedEngine(Engine engine) implements Engine {
    @Override
    public Cube run(Query query) {
        return engine.run(query.unoptimized());
    }

    @Override
    public String explain(Query query) {
        return engine.explain(query.unoptimized());
    }

    @Override
    public String analyze(Query query) {
        return engine.analyze(query.unoptimized());
    }

    @Override
    public Engine unoptimized() {
        return this;
    }

    @Override
    public Engine sharing(List<Query> queries) {
        return engine.sharing(queries.stream().map(Query::unoptimized).toList()).unoptimized();
    }
}
