package dev.orthant.dsl;

import dev.orthant.algebra.AggregateFunction;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.ScalarFunction;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Values;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that a script can reach. A new host offers nothing: no cube, no file and no table. Hosts are immutable, and each
 * {@code with} gives another.
 */
public final class Host {
    final Map<String, Query> cubes;
    final Map<String, Hierarchy> hierarchies;
    final Map<String, Optional<Object>> parameters;
    final Map<String, Function<Expression<?>[], Expression<?>>> functions;
    final Reach reach;

    /** What lies outside the script's own names. */
    record Reach(
            Optional<Engine> engine,
            Optional<Loader> files,
            Optional<Loader> tables,
            Optional<Consumer<Result>> sink,
            Optional<Consumer<Output>> check,
            Optional<BiConsumer<Output, Engine>> store) {}

    private Host(
            Map<String, Query> cubes,
            Map<String, Hierarchy> hierarchies,
            Map<String, Optional<Object>> parameters,
            Map<String, Function<Expression<?>[], Expression<?>>> functions,
            Reach reach) {
        this.cubes = cubes;
        this.hierarchies = hierarchies;
        this.parameters = parameters;
        this.functions = functions;
        this.reach = reach;
    }

    public static Host create() {
        Reach nothing = new Reach(
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
        return new Host(Map.of(), Map.of(), Map.of(), Map.of(), nothing);
    }

    public Host withCube(String name, Cube cube) {
        return withCube(name, cube.query(name));
    }

    /** Names a query, as {@code let} does. */
    public Host withCube(String name, Query query) {
        return new Host(plus(cubes, name, query), hierarchies, parameters, functions, reach);
    }

    /** Scripts know it by its own name. */
    public Host withHierarchy(Hierarchy hierarchy) {
        return new Host(cubes, plus(hierarchies, hierarchy.name(), hierarchy), parameters, functions, reach);
    }

    /** Gives {@code $name} a value: a boolean, number, text, enum, date, timestamp or null. It is never read as script. */
    public Host withParameter(String name, @Nullable Object value) {
        if (value == All.ALL) {
            throw ErrorCode.INVALID_ARGUMENT.error("ALL is not a value, so no parameter can hold it.");
        }
        Optional<Object> held = Optional.ofNullable(Values.fromJava(value));
        return new Host(cubes, hierarchies, plus(parameters, name, held), functions, reach);
    }

    /** Scripts call it by its own name, even if a built-in function has that name too. */
    public Host withFunction(ScalarFunction<?> function) {
        return new Host(cubes, hierarchies, parameters, plus(functions, function.name(), function::apply), reach);
    }

    public Host withFunction(AggregateFunction<?, ?> function) {
        return new Host(cubes, hierarchies, parameters, plus(functions, function.name(), function::apply), reach);
    }

    /** Without this, scripts run on {@link Engine#memory()}. */
    public Host withEngine(Engine engine) {
        return with(new Reach(Optional.of(engine), reach.files, reach.tables, reach.sink, reach.check, reach.store));
    }

    /** Allows {@code load}. The loader decides which names it will open, as with {@link Loader.Request#fileIn}. */
    public Host withFiles(Loader loader) {
        return with(new Reach(reach.engine, Optional.of(loader), reach.tables, reach.sink, reach.check, reach.store));
    }

    /** Allows {@code table}. */
    public Host withTables(Loader loader) {
        return with(new Reach(reach.engine, reach.files, Optional.of(loader), reach.sink, reach.check, reach.store));
    }

    /** Allows {@code save}: the sink gets each result that has a {@link Output#file}. */
    public Host withSink(Consumer<Result> sink) {
        return with(new Reach(reach.engine, reach.files, reach.tables, Optional.of(sink), reach.check, reach.store));
    }

    /**
     * Takes from the sink each output that {@link Output#isStored}, before it has run and with the engine to run it on,
     * so that {@link dev.orthant.algebra.StoredCube#save} can write more cells than the heap holds.
     */
    public Host withStore(BiConsumer<Output, Engine> store) {
        return with(new Reach(reach.engine, reach.files, reach.tables, reach.sink, reach.check, Optional.of(store)));
    }

    /** Sees each output before any query runs, and may refuse one that the host could not show or save, by throwing. */
    public Host withCheck(Consumer<Output> check) {
        return with(new Reach(reach.engine, reach.files, reach.tables, reach.sink, Optional.of(check), reach.store));
    }

    private Host with(Reach other) {
        return new Host(cubes, hierarchies, parameters, functions, other);
    }

    private static <T> Map<String, T> plus(Map<String, T> map, String name, T value) {
        Map<String, T> copy = new LinkedHashMap<>(map);
        copy.put(name, value);
        return copy;
    }
}
