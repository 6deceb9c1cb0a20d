package dev.orthant.dsl;

import static java.util.Optional.empty;

import dev.orthant.algebra.AggregateFunction;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.ScalarFunction;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.ListParameter;
import dev.orthant.algebra.value.Values;
import dev.orthant.model.Model;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a script can access. A new host offers nothing: no cube, no file and no table. Hosts are immutable,
 * and each {@code with} method returns a new one.
 */
public final class Host {
    final Map<String, StepInput> sources;
    final Map<String, Hierarchy> hierarchies;
    final Map<String, Optional<Object>> parameters;
    final Map<String, Function<Expression<?>[], Expression<?>>> functions;
    final Hooks hooks;
    final WarningPolicy warnings;

    /** The host's engine and callbacks. Each is empty until a {@code with} method sets it. */
    record Hooks(
            Optional<Engine> engine,
            Optional<Loader> files,
            Optional<Loader> tables,
            Optional<Importer> imports,
            Optional<Consumer<Result>> sink,
            Optional<Consumer<Output>> check,
            Optional<Store> store) {}

    /** The callback for outputs that are saved without being computed first, and which outputs it takes. */
    record Store(Predicate<Output> takes, BiConsumer<Output, Engine> save) {}

    /** What becomes of warnings. */
    record WarningPolicy(boolean strict, Consumer<Diagnostic> listener) {}

    private Host(
            Map<String, StepInput> sources,
            Map<String, Hierarchy> hierarchies,
            Map<String, Optional<Object>> parameters,
            Map<String, Function<Expression<?>[], Expression<?>>> functions,
            Hooks hooks,
            WarningPolicy warnings) {
        this.sources = sources;
        this.hierarchies = hierarchies;
        this.parameters = parameters;
        this.functions = functions;
        this.hooks = hooks;
        this.warnings = warnings;
    }

    public static Host create() {
        Hooks nothing = new Hooks(empty(), empty(), empty(), empty(), empty(), empty(), empty());
        return new Host(Map.of(), Map.of(), Map.of(), Map.of(), nothing, new WarningPolicy(false, warning -> {}));
    }

    public Host withCube(String name, Cube cube) {
        return withCube(name, cube.query(name));
    }

    /** Names a query, as {@code let} does. */
    public Host withCube(String name, Query query) {
        return with(name, new StepInput.OfCube(query));
    }

    /** Scripts ask the model by its own name. It replaces a cube of that name. */
    public Host withModel(Model model) {
        return with(model.name(), new StepInput.OfModel(model.question(), warning -> false));
    }

    /** Scripts refer to the hierarchy by its own name. */
    public Host withHierarchy(Hierarchy hierarchy) {
        return new Host(
                sources, plus(hierarchies, hierarchy.name(), hierarchy), parameters, functions, hooks, warnings);
    }

    /** Gives {@code $name} a value: a boolean, number, text, enum, date, timestamp or null, or a collection of those for {@code x in $name}. It is never read as script. */
    public Host withParameter(String name, @Nullable Object value) {
        if (value == All.ALL
                || (value instanceof Collection<?> list && list.stream().anyMatch(All.class::isInstance))) {
            throw ErrorCode.INVALID_ARGUMENT.error("ALL is not a value, so no parameter can hold it.");
        }
        Optional<Object> held = Optional.ofNullable(
                value instanceof Collection<?> values
                        ? ListParameter.of(values)
                        : value instanceof ListParameter ? value : Values.fromJava(value));
        return new Host(sources, hierarchies, plus(parameters, name, held), functions, hooks, warnings);
    }

    /** Scripts call it by its own name, even if a built-in function has that name too. */
    public Host withFunction(ScalarFunction<?> function) {
        return new Host(
                sources, hierarchies, parameters, plus(functions, function.name(), function::apply), hooks, warnings);
    }

    public Host withFunction(AggregateFunction<?, ?> function) {
        return new Host(
                sources, hierarchies, parameters, plus(functions, function.name(), function::apply), hooks, warnings);
    }

    /** Without this, scripts run on {@link Engine#memory()}. */
    public Host withEngine(Engine engine) {
        return with(new Hooks(
                Optional.of(engine), hooks.files, hooks.tables, hooks.imports, hooks.sink, hooks.check, hooks.store));
    }

    /** Allows {@code load}. The loader decides which names it will open, as with {@link Loader.Request#fileIn}. */
    public Host withFiles(Loader loader) {
        return with(new Hooks(
                hooks.engine, Optional.of(loader), hooks.tables, hooks.imports, hooks.sink, hooks.check, hooks.store));
    }

    /** Allows {@code table}. */
    public Host withTables(Loader loader) {
        return with(new Hooks(
                hooks.engine, hooks.files, Optional.of(loader), hooks.imports, hooks.sink, hooks.check, hooks.store));
    }

    /**
     * Allows {@code import}. The importer decides which names it will open, as {@link Importer#from} does. When an
     * imported script loads a file, the loader of {@link #withFiles} gets the path with that script's folder before it.
     */
    public Host withImports(Importer importer) {
        return with(new Hooks(
                hooks.engine, hooks.files, hooks.tables, Optional.of(importer), hooks.sink, hooks.check, hooks.store));
    }

    /** Allows {@code save}: the sink gets each result that has a {@link Output#file}. */
    public Host withSink(Consumer<Result> sink) {
        return with(new Hooks(
                hooks.engine, hooks.files, hooks.tables, hooks.imports, Optional.of(sink), hooks.check, hooks.store));
    }

    /**
     * Each output that {@link Output#isStored} goes to this callback instead of the sink. It arrives unevaluated, with
     * the engine to run it on, so that {@link dev.orthant.algebra.StoredCube#save} can write more cells than the heap
     * holds.
     */
    public Host withStore(BiConsumer<Output, Engine> store) {
        return withStore(Output::isStored, store);
    }

    /** The same for each output with a {@code save} that passes a test, such as one that names a Parquet file. */
    public Host withStore(Predicate<Output> takes, BiConsumer<Output, Engine> store) {
        return with(new Hooks(
                hooks.engine,
                hooks.files,
                hooks.tables,
                hooks.imports,
                hooks.sink,
                hooks.check,
                Optional.of(new Store(takes, store))));
    }

    /** Sees each output before any query runs, and may refuse one that the host could not show or save, by throwing. */
    public Host withCheck(Consumer<Output> check) {
        return with(new Hooks(
                hooks.engine, hooks.files, hooks.tables, hooks.imports, hooks.sink, Optional.of(check), hooks.store));
    }

    /** The listener gets each warning of a script once, before any query runs. See also {@link Output#warnings}. */
    public Host withWarnings(Consumer<Diagnostic> listener) {
        return new Host(
                sources, hierarchies, parameters, functions, hooks, new WarningPolicy(warnings.strict, listener));
    }

    /** A strict host refuses a script that has a warning, with a {@code QueryException} that has all of them. */
    public Host withStrict(boolean strict) {
        return new Host(
                sources, hierarchies, parameters, functions, hooks, new WarningPolicy(strict, warnings.listener));
    }

    private Host with(String name, StepInput source) {
        return new Host(plus(sources, name, source), hierarchies, parameters, functions, hooks, warnings);
    }

    private Host with(Hooks other) {
        return new Host(sources, hierarchies, parameters, functions, other, warnings);
    }

    private static <T> Map<String, T> plus(Map<String, T> map, String name, T value) {
        Map<String, T> copy = new LinkedHashMap<>(map);
        copy.put(name, value);
        return copy;
    }
}
