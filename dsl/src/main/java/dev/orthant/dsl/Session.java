package dev.orthant.dsl;

import dev.orthant.dsl.syntax.Keywords;
import dev.orthant.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Runs scripts one after another, as a shell does. Names persist, and a statement that starts with {@code |} continues
 * from the last result. A script that fails changes nothing. One thread at a time may use a session.
 */
public final class Session {
    private final Host host;
    private SymbolTable symbols;

    public Session(Host host) {
        this.host = host;
        this.symbols = new SymbolTable(host, true);
    }

    /** As {@link Script#run}. */
    public List<Result> run(Script script) {
        SymbolTable next = new SymbolTable(symbols);
        List<Result> results = new Interpreter(script, host, next).run();
        symbols = next;
        return results;
    }

    /** As {@link Script#check}. It defines nothing. */
    public List<Output> check(Script script) {
        return new Interpreter(script, host, new SymbolTable(symbols)).check();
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
        return List.copyOf(symbols.cubes().keySet());
    }

    /** The models by their names, and by those that {@code let} gave them. A filter of that {@code let} is left out. */
    public Map<String, Model> models() {
        return Collections.unmodifiableMap(symbols.models());
    }

    /** Each level of each hierarchy, as {@code hierarchy.level}, with both names passed through a function. */
    public List<String> levels(Function<String, String> spelling) {
        List<String> levels = new ArrayList<>();
        symbols.hierarchies.forEach((name, hierarchy) ->
                hierarchy.levels().forEach(level -> levels.add(spelling.apply(name) + "." + spelling.apply(level))));
        return levels;
    }

    /** The columns of the last result and of every named cube. */
    public List<String> columns() {
        Set<String> columns = new LinkedHashSet<>();
        symbols.last.ifPresent(last -> columns.addAll(last.schema().columns()));
        symbols.cubes().values().forEach(cube -> columns.addAll(cube.schema().columns()));
        return List.copyOf(columns);
    }
}
