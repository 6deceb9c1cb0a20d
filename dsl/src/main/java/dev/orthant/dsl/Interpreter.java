package dev.orthant.dsl;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.dsl.syntax.OrthantParser.ContinueStatementContext;
import dev.orthant.dsl.syntax.OrthantParser.HierarchyStatementContext;
import dev.orthant.dsl.syntax.OrthantParser.LetStatementContext;
import dev.orthant.dsl.syntax.OrthantParser.LevelContext;
import dev.orthant.dsl.syntax.OrthantParser.MaterializeStatementContext;
import dev.orthant.dsl.syntax.OrthantParser.PipelineContext;
import dev.orthant.dsl.syntax.OrthantParser.PrintStatementContext;
import dev.orthant.dsl.syntax.OrthantParser.StatementContext;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Translates a script's statements in order and runs them. It adds what they define to the symbol table. */
record Interpreter(Script script, Host host, SymbolTable symbols) {
    List<Output> check() {
        return translate(script.statements);
    }

    List<Result> run() {
        List<Result> shown = new ArrayList<>();
        for (List<StatementContext> phase : Phases.of(script.statements, context())) {
            // All are computed before any is saved: a query may still have to read the file that another replaces.
            // A stored cube is the exception, as it may not fit in memory. It reads only files that are open already.
            List<Output> outputs = translate(phase);
            List<Output> inMemory =
                    outputs.stream().filter(output -> !goesToStore(output)).toList();
            Iterator<Result> results = compute(inMemory).iterator();
            for (Output output : outputs) {
                try {
                    if (goesToStore(output)) {
                        host.hooks.store().orElseThrow().accept(output, output.engine());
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
        return output.isStored() && host.hooks.store().isPresent();
    }

    private List<Output> translate(List<StatementContext> statements) {
        List<Output> outputs = new ArrayList<>();
        ScriptWarnings warnings = new ScriptWarnings(script.allowed);
        for (StatementContext statement : statements) {
            try {
                script.text
                        .within(statement, () -> translate(statement, warnings))
                        .ifPresent(outputs::add);
            } catch (QueryException error) {
                throw script.allowed
                        .hint(statement, ErrorCode.first(error))
                        .filter(hint -> error.diagnostics().size() == 1)
                        .map(hint -> ErrorCode.withHint(error, hint))
                        .orElse(error);
            }
        }
        warnings.report(host.warnings, symbols.settled);
        return outputs.stream().map(output -> output.on(symbols.materialized)).toList();
    }

    private Optional<Output> translate(StatementContext statement, ScriptWarnings warnings) {
        TranslationContext context = context();
        String[] allowed = script.allowed.of(statement);
        Function<PipelineContext, Query> definition = pipeline -> {
            Query query = new PipelineTranslator(context).query(pipeline);
            warnings.add(query.warnings(), statement, context.at(statement), false);
            return query.allowing(allowed);
        };
        if (statement instanceof LetStatementContext let) {
            symbols.cubes.put(TranslationContext.name(let.name()), definition.apply(let.pipeline()));
        } else if (statement instanceof MaterializeStatementContext materialize) {
            String name = TranslationContext.name(materialize.name());
            Query query = definition.apply(materialize.pipeline());
            symbols.cubes.put(name, query);
            symbols.materialized = symbols.materialized.and(name, query, script.text.at(statement));
        } else if (statement instanceof HierarchyStatementContext hierarchy) {
            Query source = definition.apply(hierarchy.pipeline());
            symbols.hierarchies.put(TranslationContext.name(hierarchy.name(0)), hierarchy(context, hierarchy, source));
        } else {
            Output output = output(context, statement);
            warnings.add(output.warnings(), statement, output.location(), true);
            symbols.last = Optional.of(output.allowing(allowed));
            return symbols.last;
        }
        return Optional.empty();
    }

    private TranslationContext context() {
        return new TranslationContext(script.text, host, symbols);
    }

    private static Hierarchy hierarchy(TranslationContext context, HierarchyStatementContext statement, Query source) {
        Hierarchy hierarchy =
                Hierarchy.of(TranslationContext.name(statement.name(0)), source, context.column(statement.finest));
        for (LevelContext level : statement.level()) {
            hierarchy = switch (level.arrow.getText()) {
                case "->" -> hierarchy.then(context.column(level.name()));
                case "->>" -> hierarchy.thenMany(context.column(level.name()));
                default -> hierarchy.thenAncestors(context.column(level.name()));
            };
        }
        return hierarchy;
    }

    private Output output(TranslationContext context, StatementContext statement) {
        if (statement instanceof PrintStatementContext print) {
            Query source =
                    new PipelineTranslator(context).source(print.pipeline().source());
            return OutputTranslator.show(context, source, print.pipeline().step(), context.at(statement));
        } else if (!symbols.interactive) {
            String hint = "If this step belongs to the one before, remove the `;` between them.";
            throw context.error(statement.getStart(), ErrorCode.SYNTAX, "A pipeline starts with its source.", hint);
        }
        Output last = symbols.last.orElseThrow(() -> context.error(
                statement.getStart(),
                ErrorCode.INVALID_STEP,
                "There is no result yet to go on from.",
                "Start with a source, such as `load`."));
        return OutputTranslator.resume(
                context, last, ((ContinueStatementContext) statement).step(), context.at(statement));
    }
}
