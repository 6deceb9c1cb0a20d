package dev.orthant.dsl;

import dev.orthant.algebra.model.Schema;
import dev.orthant.dsl.syntax.Keywords;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Scripts that follow each other, as in a shell. Names persist, and a statement that starts with {@code |} goes on from
 * the last result. A script that fails changes nothing. One thread at a time may use a session.
 */
public final class Session {
    private final Host host;
    private SymbolTable definitions;

    public Session(Host host) {
        this.host = host;
        this.definitions = new SymbolTable(host, true);
    }

    /** As {@link Script#run}. */
    public List<Result> run(Script script) {
        SymbolTable next = definitions.copy();
        List<Result> results = new Interpreter(script, host, next).run();
        definitions = next;
        return results;
    }

    /** As {@link Script#check}. It defines nothing. */
    public List<Output> check(Script script) {
        return new Interpreter(script, host, definitions.copy()).check();
    }

    /** The words that start a step. */
    public List<String> steps() {
        return Keywords.STEPS;
    }

    /** The built-in functions and the host's. */
    public List<String> functions() {
        return FunctionResolver.names(host);
    }

    public List<String> cubes() {
        return List.copyOf(definitions.cubes.keySet());
    }

    /** Each level of each hierarchy, as {@code hierarchy.level}, with both names passed through a function. */
    public List<String> levels(Function<String, String> spelling) {
        List<String> levels = new ArrayList<>();
        definitions.hierarchies.forEach((name, hierarchy) ->
                hierarchy.levels().forEach(level -> levels.add(spelling.apply(name) + "." + spelling.apply(level))));
        return levels;
    }

    /** The columns of the last result and of every named cube. */
    public List<String> columns() {
        Set<String> columns = new LinkedHashSet<>();
        definitions.last().map(last -> last.schema()).map(Schema::columns).ifPresent(columns::addAll);
        definitions.cubes.values().forEach(cube -> columns.addAll(cube.schema().columns()));
        return List.copyOf(columns);
    }
}
