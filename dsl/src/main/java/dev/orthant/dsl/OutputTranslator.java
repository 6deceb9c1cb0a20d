package dev.orthant.dsl;

import dev.orthant.algebra.Order;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Report;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.syntax.OrthantParser.ConstantPrimaryContext;
import dev.orthant.dsl.syntax.OrthantParser.EndingContext;
import dev.orthant.dsl.syntax.OrthantParser.EndingStepContext;
import dev.orthant.dsl.syntax.OrthantParser.LimitEndingContext;
import dev.orthant.dsl.syntax.OrthantParser.NameContext;
import dev.orthant.dsl.syntax.OrthantParser.NamesContext;
import dev.orthant.dsl.syntax.OrthantParser.OrderContext;
import dev.orthant.dsl.syntax.OrthantParser.PivotEndingContext;
import dev.orthant.dsl.syntax.OrthantParser.SaveEndingContext;
import dev.orthant.dsl.syntax.OrthantParser.SortEndingContext;
import dev.orthant.dsl.syntax.OrthantParser.StepContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Translates a pipeline that is shown: its steps, then its endings, such as {@code sort} and {@code save}. */
final class OutputTranslator {
    private final TranslationContext context;
    private final StepInput.OfCube cube;
    private final Query query;
    private final Location location;
    private Optional<Report> report = Optional.empty();
    private List<String> pivot = List.of();
    private boolean chart;
    private boolean laidOut;
    private Optional<String> file = Optional.empty();
    private List<String> storedOrder = List.of();

    private OutputTranslator(TranslationContext context, StepInput.OfCube cube, Location location) {
        this.context = context;
        this.cube = cube;
        this.query = cube.query();
        this.location = location;
    }

    static Output show(
            TranslationContext context, StepInput source, List<StepContext> steps, ParserRuleContext statement) {
        PipelineTranslator pipelines = new PipelineTranslator(context);
        List<StepContext> cubeSteps = pipelines.limited(steps).stream()
                .takeWhile(step -> !(step instanceof EndingStepContext))
                .toList();
        ParserRuleContext end = cubeSteps.size() < steps.size() ? steps.get(cubeSteps.size()) : statement;
        StepInput.OfCube cube = pipelines.cube(pipelines.append(source, cubeSteps), end);
        return new OutputTranslator(context, cube, context.at(statement))
                .end(steps.subList(cubeSteps.size(), steps.size()));
    }

    /** Continues from the last output. Endings keep its order, limit and layout. Other steps use only its cube. */
    static Output resume(
            TranslationContext context, Output last, List<StepContext> steps, ParserRuleContext statement) {
        if (!(steps.get(0) instanceof EndingStepContext)) {
            return show(context, last.cube, steps, statement);
        }
        OutputTranslator endings = new OutputTranslator(context, last.cube, context.at(statement));
        endings.report = last.report();
        endings.pivot = last.pivot();
        endings.chart = last.isChart();
        return endings.end(new PipelineTranslator(context).limited(steps));
    }

    static String hint(String ending) {
        return ending.equals("sort") || ending.equals("limit")
                ? "A cube has no order: to keep its best cells, write `top n by x`."
                : "";
    }

    private Output end(List<StepContext> steps) {
        String before = "";
        for (StepContext step : steps) {
            String word = step.getStart().getText();
            if (!(step instanceof EndingStepContext ending) || file.isPresent()) {
                String message = "`" + word + "` cannot follow `" + before + "`, which only shows a result.";
                String move = "Move `" + before + "` to the end.";
                String order = before.equals("limit") ? hint(before) : "";
                throw context.error(step.getStart(), ErrorCode.INVALID_OUTPUT, message, move, order);
            }
            context.within(step, () -> add(ending.ending()));
            before = word;
        }
        Output output = output();
        try {
            context.host().hooks.check().ifPresent(check -> check.accept(output));
        } catch (OrthantException error) {
            throw error.at(steps.isEmpty() ? location : context.at(steps.get(steps.size() - 1)));
        }
        return output;
    }

    private Output output() {
        Output.Endings endings = new Output.Endings(report, pivot, chart, file, storedOrder);
        return new Output(cube, endings, location, context.symbols().materialized);
    }

    private Output add(EndingContext ending) {
        if (ending instanceof SortEndingContext bare && bare.order().isEmpty()) {
            if (report.isPresent()) {
                throw ErrorCode.INVALID_OUTPUT.error(
                        "After another `sort` or a `limit`, `sort` needs something to sort by.",
                        "Write it like `sort total desc`.");
            }
            report = Optional.of(query.sortByScore());
        } else if (ending instanceof SortEndingContext sort) {
            Order[] orders = sort.order().stream().map(this::order).toArray(Order[]::new);
            report = Optional.of(report.isPresent() ? report.get().sort(orders) : query.sort(orders));
        } else if (ending instanceof LimitEndingContext limit) {
            long count = context.count(limit.count());
            report = Optional.of(report.isPresent() ? report.get().limit(count) : query.limit(count));
        } else if (ending instanceof SaveEndingContext save) {
            if (context.host().hooks.sink().isEmpty()) {
                throw ErrorCode.UNAVAILABLE.error(
                        "`save` is not allowed here: the program that runs this script gives it no files.");
            }
            file = Optional.of(context.text(save.text()));
            store(save);
        } else if (laidOut) {
            throw ErrorCode.INVALID_OUTPUT.error(
                    "A result is shown in one way, so it takes one `pivot` or one `chart`.");
        } else {
            laidOut = true;
            chart = !(ending instanceof PivotEndingContext);
            pivot = ending instanceof PivotEndingContext across ? columns(across.names(), true) : List.of();
        }
        return output();
    }

    private void store(SaveEndingContext save) {
        if (!output().isStored() && save.names() != null) {
            throw ErrorCode.INVALID_OUTPUT.error(
                    "`save ... by` orders a stored cube, whose name ends in .ocube.",
                    "To order the rows of another file, `sort` before `save`.");
        } else if (output().isStored() && (report.isPresent() || laidOut)) {
            throw ErrorCode.INVALID_OUTPUT.error(
                    "A stored cube keeps cells, and no order or layout.",
                    "Leave out `sort`, `limit`, `pivot` and `chart`; to keep the best cells, write `top n by x`.");
        }
        storedOrder = columns(save.names(), false);
    }

    private Order order(OrderContext order) {
        if (ExpressionTranslator.core(order.expression()) instanceof ConstantPrimaryContext constant) {
            throw context.error(
                    constant,
                    ErrorCode.INVALID_OUTPUT,
                    "This is the same in every cell, so it gives no order.",
                    "Name the column, bare or in backticks: `sort` takes neither its number nor a text.");
        }
        return new ExpressionTranslator(context).order(order);
    }

    /** Resolves the names after {@code pivot}, which must be dimensions, or else those after {@code save ... by}. */
    private List<String> columns(@Nullable NamesContext names, boolean forPivot) {
        Schema schema = query.schema();
        String what = forPivot ? "dimension" : "column";
        List<String> allowed = forPivot ? schema.dimensions() : schema.columns();
        List<String> found = new ArrayList<>();
        for (NameContext written : TranslationContext.list(names)) {
            String name = TranslationContext.name(written);
            String column = Names.match(name, schema.columns())
                    .orElseThrow(() -> Names.unknown(what, name, allowed).at(context.at(written)));
            if (!allowed.contains(column)) {
                String message = "`pivot` needs a dimension, but " + Spelling.quoted(name) + " is a member.";
                throw context.error(
                        written, ErrorCode.INVALID_OUTPUT, message, "Make it a dimension first, with `by`.");
            } else if (found.contains(column)) {
                String clause = forPivot ? "`pivot`" : "`save ... by`";
                throw context.error(
                        written, ErrorCode.DUPLICATE_NAME, clause + " has " + Spelling.quoted(name) + " twice.");
            }
            found.add(column);
        }
        return List.copyOf(found);
    }
}
