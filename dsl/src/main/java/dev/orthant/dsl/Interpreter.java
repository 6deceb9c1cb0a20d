package dev.orthant.dsl;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.dsl.syntax.OrthantParser.ContinueStatementContext;
import dev.orthant.dsl.syntax.OrthantParser.HierarchyStatementContext;
import dev.orthant.dsl.syntax.OrthantParser.LetStatementContext;
import dev.orthant.dsl.syntax.OrthantParser.LevelContext;
import dev.orthant.dsl.syntax.OrthantParser.MaterializeStatementContext;
import dev.orthant.dsl.syntax.OrthantParser.PrintStatementContext;
import dev.orthant.dsl.syntax.OrthantParser.StatementContext;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Takes a script's statements in order, once. It adds what they define to the definitions that it is given. */
final class Interpreter {
    private final Script script;
    private final Host host;
    private final SymbolTable definitions;

    Interpreter(Script script, Host host, SymbolTable definitions) {
        this.script = script;
        this.host = host;
        this.definitions = definitions;
    }

    List<Output> check() {
        return translate(script.statements);
    }

    List<Result> run() {
        List<Result> shown = new ArrayList<>();
        for (List<StatementContext> phase : Phases.of(script.statements, context())) {
            // All are computed before any is saved: a query may still have to read the file that another replaces.
            // A stored cube is the exception, as it may not fit. It reads only files that are open already.
            List<Output> outputs = translate(phase);
            Iterator<Result> results = compute(outputs.stream()
                            .filter(output -> !goesToStore(output))
                            .toList())
                    .iterator();
            for (Output output : outputs) {
                try {
                    if (goesToStore(output)) {
                        host.reach.store().orElseThrow().accept(output, output.engine());
                    } else if (output.file().isPresent()) {
                        host.reach.sink().orElseThrow().accept(results.next());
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
        Engine engine = definitions
                .kept
                .engine()
                .sharing(outputs.stream().map(Output::query).toList());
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
        return output.isStored() && host.reach.store().isPresent();
    }

    private List<Output> translate(List<StatementContext> statements) {
        List<Output> outputs = new ArrayList<>();
        for (StatementContext statement : statements) {
            script.text.within(statement, () -> translate(statement)).ifPresent(outputs::add);
        }
        return outputs.stream().map(output -> output.on(definitions.kept)).toList();
    }

    private Optional<Output> translate(StatementContext statement) {
        TranslationContext context = context();
        if (statement instanceof LetStatementContext let) {
            definitions.cubes.put(
                    TranslationContext.name(let.name()), new PipelineTranslator(context).query(let.pipeline()));
        } else if (statement instanceof MaterializeStatementContext keep) {
            String name = TranslationContext.name(keep.name());
            Query query = new PipelineTranslator(context).query(keep.pipeline());
            definitions.cubes.put(name, query);
            definitions.kept = definitions.kept.and(name, query, script.text.at(statement));
        } else if (statement instanceof HierarchyStatementContext hierarchy) {
            definitions.hierarchies.put(TranslationContext.name(hierarchy.name(0)), hierarchy(context, hierarchy));
        } else {
            definitions.last = output(context, statement);
            return definitions.last();
        }
        return Optional.empty();
    }

    private TranslationContext context() {
        return new TranslationContext(script.text, host, definitions);
    }

    private static Hierarchy hierarchy(TranslationContext context, HierarchyStatementContext statement) {
        Query source = new PipelineTranslator(context).query(statement.pipeline());
        Hierarchy hierarchy =
                Hierarchy.of(TranslationContext.name(statement.name(0)), source, context.column(statement.finest));
        for (LevelContext level : statement.level()) {
            hierarchy = level.arrow.getText().equals("->")
                    ? hierarchy.then(context.column(level.name()))
                    : hierarchy.thenMany(context.column(level.name()));
        }
        return hierarchy;
    }

    private static Output output(TranslationContext context, StatementContext statement) {
        if (statement instanceof PrintStatementContext print) {
            Query source =
                    new PipelineTranslator(context).source(print.pipeline().source());
            return OutputTranslator.show(context, source, print.pipeline().step(), context.at(statement));
        } else if (!context.definitions().continues) {
            throw context.error(
                    statement.getStart(),
                    ErrorCode.SYNTAX,
                    "A pipeline starts with its source.",
                    "If this step belongs to the one before, remove the `;` between them.");
        }
        Output last = context.definitions()
                .last()
                .orElseThrow(() -> context.error(
                        statement.getStart(),
                        ErrorCode.INVALID_STEP,
                        "There is no result yet to go on from.",
                        "Start with a source, such as `load`."));
        return OutputTranslator.resume(
                context, last, ((ContinueStatementContext) statement).step(), context.at(statement));
    }
}
