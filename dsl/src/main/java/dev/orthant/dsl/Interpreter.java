package dev.orthant.dsl;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.model.Model;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Translates a script's statements in order and runs them. It adds what they define to the symbol table. */
record Interpreter(Script script, Host host, SymbolTable symbols) {
    List<Output> check() {
        return withStatements(this::translate);
    }

    List<Model> models() {
        return withStatements(statements -> {
            Map<String, Model> models = new LinkedHashMap<>();
            translate(statements, model -> models.put(model.name(), model));
            return List.copyOf(models.values());
        });
    }

    List<Result> run() {
        return withStatements(this::run);
    }

    private <T> T withStatements(Function<List<ScriptStatement>, T> work) {
        try {
            return work.apply(ImportExpansion.of(script, host, symbols));
        } catch (OrthantException error) {
            throw symbols.importPlaces.withHints(error);
        }
    }

    private List<Result> run(List<ScriptStatement> statements) {
        List<Result> shown = new ArrayList<>();
        for (List<ScriptStatement> phase : Phases.of(statements, host, symbols)) {
            // All are computed before any is saved: a query may still have to read the file that another replaces.
            // A stored cube is the exception, as it may not fit in memory. It reads only files that are open already.
            List<Output> outputs = translate(phase);
            List<Output> inMemory =
                    outputs.stream().filter(output -> !goesToStore(output)).toList();
            Iterator<Result> results = compute(inMemory).iterator();
            for (Output output : outputs) {
                try {
                    if (goesToStore(output)) {
                        host.hooks.store().orElseThrow().save().accept(output, output.engine());
                    } else if (output.file().isPresent()) {
                        host.hooks.sink().orElseThrow().accept(results.next());
                    } else {
                        shown.add(results.next());
                    }
                } catch (OrthantException error) {
                    throw error.at(output.location());
                }
            }
        }
        return List.copyOf(shown);
    }

    private List<Result> compute(List<Output> outputs) {
        List<Query> queries = outputs.stream().map(Output::query).toList();
        Engine engine = symbols.materialized.engine().sharing(queries);
        List<Result> results = new ArrayList<>();
        for (Output output : outputs) {
            try {
                if (output.report().isPresent()) {
                    results.add(new Result(output, output.report().get().run(engine), Optional.empty()));
                } else {
                    Cube cube = output.query().run(engine);
                    results.add(new Result(output, cube.cells(), Optional.of(cube)));
                }
            } catch (OrthantException error) {
                throw error.at(output.location());
            }
        }
        return results;
    }

    private boolean goesToStore(Output output) {
        return output.file().isPresent()
                && host.hooks
                        .store()
                        .filter(store -> store.takes().test(output))
                        .isPresent();
    }

    private List<Output> translate(List<ScriptStatement> statements) {
        return translate(statements, model -> {});
    }

    private List<Output> translate(List<ScriptStatement> statements, Consumer<Model> models) {
        List<Output> outputs = new ArrayList<>();
        ScriptWarnings warnings = new ScriptWarnings();
        for (ScriptStatement statement : statements) {
            new StatementTranslator(statement, statement.context(host, symbols), warnings)
                    .translate(models)
                    .ifPresent(outputs::add);
        }
        warnings.report(host.warnings, symbols.settled, symbols.importPlaces);
        return outputs.stream().map(output -> output.on(symbols.materialized)).toList();
    }
}
