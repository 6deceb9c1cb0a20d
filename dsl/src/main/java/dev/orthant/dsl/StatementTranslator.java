package dev.orthant.dsl;

import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import dev.orthant.dsl.syntax.OrthantParser.ContinueStatementContext;
import dev.orthant.dsl.syntax.OrthantParser.DefinitionContext;
import dev.orthant.dsl.syntax.OrthantParser.HierarchyStatementContext;
import dev.orthant.dsl.syntax.OrthantParser.LetStatementContext;
import dev.orthant.dsl.syntax.OrthantParser.LevelContext;
import dev.orthant.dsl.syntax.OrthantParser.MaterializeStatementContext;
import dev.orthant.dsl.syntax.OrthantParser.ModelContext;
import dev.orthant.dsl.syntax.OrthantParser.PipelineContext;
import dev.orthant.dsl.syntax.OrthantParser.PrintStatementContext;
import dev.orthant.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.antlr.v4.runtime.tree.ParseTree;

/** Translates one statement, adds what it defines to the symbol table, and collects its warnings. */
record StatementTranslator(ScriptStatement statement, TranslationContext context, ScriptWarnings warnings) {
    /**
     * Gives the output, if the statement shows or saves one.
     *
     * @param models gets the model, if the statement defines one
     */
    Optional<Output> translate(Consumer<Model> models) {
        if (statement.tree() instanceof ModelContext written) {
            StepInput.OfModel model = new ModelTranslator(this, written).translate();
            context.symbols().sources.put(statement.defines().orElseThrow(), model);
            models.accept(model.question().model());
            return Optional.empty();
        }
        return located(this::translate);
    }

    /** Does the statement's work. An error gets its place if it has none, and a hint on a comment that was meant for it. */
    <T> T located(Supplier<T> work) {
        try {
            return context.within(statement.tree(), work);
        } catch (QueryException error) {
            throw statement
                    .script()
                    .allowed
                    .hint(statement.tree(), ErrorCode.first(error))
                    .filter(hint -> error.diagnostics().size() == 1)
                    .map(hint -> ErrorCode.withHint(error, hint))
                    .orElse(error);
        }
    }

    /** The translator for a definition of this model. */
    StatementTranslator of(DefinitionContext definition, TranslationContext inner) {
        return new StatementTranslator(
                new ScriptStatement(statement.script(), statement.folder(), definition), inner, warnings);
    }

    String[] allowed() {
        return statement.script().allowed.of(statement.tree());
    }

    /** The cube that the statement gives a name. */
    StepInput.OfCube cube(PipelineContext pipeline) {
        return new PipelineTranslator(context).cube(named(pipeline), pipeline);
    }

    private StepInput named(PipelineContext pipeline) {
        StepInput input = new PipelineTranslator(context).input(pipeline);
        if (input instanceof StepInput.OfCube cube) {
            // Only a result shows which columns of a file are read.
            List<Diagnostic> raised = cube.query().warnings().stream()
                    .filter(warning -> !WarningCode.awaitsReading(warning))
                    .toList();
            warnings.add(raised, statement, statement.location(), false);
        }
        return input.allowing(allowed());
    }

    private Optional<Output> translate() {
        SymbolTable symbols = context.symbols();
        if (statement.tree() instanceof LetStatementContext let) {
            symbols.sources.put(TranslationContext.name(let.name()), named(let.pipeline()));
        } else if (statement.tree() instanceof MaterializeStatementContext materialize) {
            String name = TranslationContext.name(materialize.name());
            StepInput.OfCube cube = cube(materialize.pipeline());
            symbols.sources.put(name, cube);
            symbols.materialized = symbols.materialized.and(name, cube.query(), statement.location());
        } else if (statement.tree() instanceof HierarchyStatementContext hierarchy) {
            Query source = cube(hierarchy.pipeline()).query();
            symbols.hierarchies.put(TranslationContext.name(hierarchy.name(0)), hierarchy(hierarchy, source));
        } else {
            Output output = statement.tree() instanceof PrintStatementContext print
                    ? show(print.pipeline())
                    : resume((ContinueStatementContext) statement.tree());
            warnings.add(output.warnings(), statement, output.location(), true);
            symbols.last = Optional.of(output.allowing(allowed()));
            return symbols.last;
        }
        return Optional.empty();
    }

    private Hierarchy hierarchy(HierarchyStatementContext written, Query source) {
        Hierarchy hierarchy =
                Hierarchy.of(TranslationContext.name(written.name(0)), source, context.column(written.finest));
        for (LevelContext level : written.level()) {
            hierarchy = switch (level.arrow.getText()) {
                case "->" -> hierarchy.then(context.column(level.name()));
                case "->>" -> hierarchy.thenMany(context.column(level.name()));
                default -> hierarchy.thenAncestors(context.column(level.name()));
            };
        }
        return hierarchy;
    }

    private Output show(PipelineContext pipeline) {
        StepInput source = new PipelineTranslator(context).source(pipeline.source());
        return OutputTranslator.show(context, source, pipeline.step(), pipeline);
    }

    private Output resume(ContinueStatementContext steps) {
        List<ParseTree> parts = steps.getParent().children;
        int index = parts.indexOf(steps);
        if (index > 0 && parts.get(index - 1) instanceof ModelContext model) {
            String hint = "To ask the model, write `; "
                    + Spelling.escaped(model.name().getText()) + "` before the `|`.";
            throw context.error(steps.getStart(), ErrorCode.SYNTAX, "No step follows the definition of a model.", hint);
        } else if (!context.symbols().interactive) {
            String hint = "If this step belongs to the one before, remove the `;` between them.";
            throw context.error(steps.getStart(), ErrorCode.SYNTAX, "A pipeline starts with its source.", hint);
        }
        Output last = context.symbols()
                .last
                .orElseThrow(() -> context.error(
                        steps.getStart(),
                        ErrorCode.INVALID_STEP,
                        "There is no result yet to go on from.",
                        "Start with a source, such as `load`."));
        return OutputTranslator.resume(context, last, steps.step(), steps);
    }
}
